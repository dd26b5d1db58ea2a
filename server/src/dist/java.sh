# shellcheck shell=sh
# For the launchers: sets java, and defines fail and run_jar.

fail() {
  echo "hilger: $1" >&2
  exit 2
}

# Java decodes its arguments and file names by the locale, and must do so as UTF-8.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-}}} in
  *[Uu][Tt][Ff]*) [ "$(locale charmap 2>/dev/null || echo UTF-8)" = UTF-8 ] || export LC_ALL=C.UTF-8 ;;
  *) export LC_ALL=C.UTF-8 ;;
esac

# Prints the major version. The release file spares the start of a second Java.
major_of() {
  release=$(dirname "$(readlink -f "$1" 2>/dev/null || echo "$1")")/../release
  { grep '^JAVA_VERSION=' "$release" 2>/dev/null || "$1" -version 2>&1; } |
    sed -n 's/.*[Vv][Ee][Rr][Ss][Ii][Oo][Nn][ =]"\([0-9]*\).*/\1/p' | head -n 1
}

java=
for candidate in "${JAVA_HOME:+$JAVA_HOME/bin/java}" "$(command -v java || true)"; do
  if [ -x "$candidate" ] && [ "$(major_of "$candidate")" -ge 17 ] 2>/dev/null; then
    java=$candidate
    break
  fi
done
[ -n "$java" ] || fail "Java 17 or newer is needed: install a JDK such as Temurin 17 or the package openjdk-17-jdk."
[ "$java" = "${JAVA_HOME:-}/bin/java" ] || unset JAVA_HOME

# Arguments: the jar, its archive of shared classes if there is one, and Hilger's own.
run_jar() {
  jar=$1
  archive=$2
  shift 2
  # Java's optimising compiler pays off in long runs. Elsewhere it takes the time and memory that verdicts need.
  case ${1:-} in
    simulate | sweep) tuning= ;;
    lsp) tuning='-XX:TieredStopAtLevel=1 -Xms64m' ;;
    *) tuning=-XX:TieredStopAtLevel=1 ;;
  esac
  # The -Xlog options keep Java's own warnings off standard output, which may be the protocol's channel.
  # shellcheck disable=SC2086
  exec "$java" -Xlog:disable -Xlog:all=error:stderr -XX:+UseSerialGC ${archive:+"-XX:SharedArchiveFile=$archive"} \
    $tuning -Xshare:auto -jar "$jar" "$@"
}
