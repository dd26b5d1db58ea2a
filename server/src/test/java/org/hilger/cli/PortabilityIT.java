package org.hilger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hilger.Packaged;
import org.hilger.syntax.SourceFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same results whatever the machine's language, and however a model was saved. */
class PortabilityIT {
  private static final Path MODELS = Packaged.ROOT.resolve("test-models");

  /** German has a decimal comma, Turkish a dotless i, and Egyptian Arabic its own digits. */
  @Test
  void everyOutputIsTheSameInAnotherLocale(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("MAP.ODE"),
        "PAR I=0.5\nINIT X=1\nX'=-I*SIN(X)+PI\n@ METH=STIFF,TOTAL=2.5\nDONE\n");
    Files.writeString(
        folder.resolve("rates.csv"), "TIME;INFECTION\n1 APRIL 2020;0,5\n3 APRIL 2020;1,5\n");
    Files.writeString(
        folder.resolve("rates.hilger"),
        "data b = \"rates.csv\" column \"infection\"\nstate I = 1\nI' = b - I\ncheck b < 1.25\nsimulate to 2.5\n");
    List<String> english = tour(folder, "en", "US", "UTF-8");
    assertThat(String.join("\n", english))
        .contains("b = 1.5", "</sbml>", "sin(")
        .doesNotContain("exit 2");
    assertThat(tour(folder, "de", "DE", "windows-1252")).containsExactlyElementsOf(english);
    assertThat(tour(folder, "tr", "TR", "ISO-8859-9")).containsExactlyElementsOf(english);
    assertThat(tour(folder, "ar", "EG", "US-ASCII")).containsExactlyElementsOf(english);
  }

  private static List<String> tour(Path folder, String language, String country, String encoding)
      throws Exception {
    return Result.of(
            folder,
            Packaged.JAVA,
            "-XX:TieredStopAtLevel=1",
            "-Duser.language=" + language,
            "-Duser.country=" + country,
            "-Dfile.encoding=" + encoding,
            "-cp",
            Packaged.JAR + File.pathSeparator + Path.of("target/test-classes").toAbsolutePath(),
            Tour.class.getName(),
            MODELS.toString(),
            folder.toString())
        .succeeded()
        .out()
        .lines()
        .toList();
  }

  /** Runs each command that writes numbers, and gathers what they print and save. */
  static final class Tour {
    public static void main(String[] arguments) throws IOException {
      System.out.write(
          of(Path.of(arguments[0]), Path.of(arguments[1])).getBytes(StandardCharsets.UTF_8));
      System.out.flush();
    }

    static String of(Path models, Path folder) throws IOException {
      Path sica = models.resolve("sica-seasonal.hilger");
      Path saiqh = models.resolve("saiqh-portugal.hilger");
      StringBuilder all = new StringBuilder();
      for (String format : List.of("text", "JSON", "SARIF")) {
        all.append(
            print(
                "check",
                "--format",
                format,
                saiqh,
                models.resolve("sica-morocco.hilger"),
                folder.resolve("rates.hilger")));
      }
      all.append(print("eval", sica, "--", "1e-7/3", "1234567.5"))
          .append(print("explain"))
          .append(print("fmt", "--check", models));
      List<List<Object>> savers =
          List.of(
              List.of("simulate", saiqh, "-o", "run.csv"),
              List.of("simulate", saiqh, "-o", "run.json"),
              List.of("simulate", saiqh, "-o", "run.svg"),
              List.of("report", saiqh, "-o", "report.html"),
              List.of("report", saiqh, "-o", "report.tex"),
              List.of(
                  "sweep", sica, "--vary", "beta=0.2:1:2", "--vary", "h=0.5:1:2", "-o", "map.svg"),
              List.of("convert", models.resolve("host-vector.hilger"), "model.xml"),
              List.of("convert", folder.resolve("model.xml"), "sbml.hilger"),
              List.of("convert", folder.resolve("MAP.ODE"), "xpp.hilger"));
      for (List<Object> words : savers) {
        Path saved = folder.resolve(words.get(words.size() - 1).toString());
        all.append(
            print(
                Stream.concat(words.stream().limit(words.size() - 1), Stream.of(saved)).toArray()));
        all.append(Files.readString(saved));
      }
      return all.toString();
    }

    private static String print(Object... words) {
      StringWriter out = new StringWriter();
      int status =
          Main.run(
              Stream.of(words).map(String::valueOf).toArray(String[]::new),
              new Terminal(out, new PrintWriter(out, true), false, false));
      return out + "exit " + status + "\n";
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, CRLF",
    "UTF-8, false, CR",
    "UTF-16LE, true, CRLF",
    "UTF-16BE, true, LF",
    "UTF-16LE, false, CR",
    "UTF-32LE, true, LF"
  })
  void everyModelGetsTheSameFindingsHoweverItIsSaved(
      Charset encoding, boolean marked, String lineEnd, @TempDir Path folder) throws IOException {
    try (Stream<Path> files = Files.list(MODELS)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text =
            Files.readString(file).replace("\n", lineEnd.replace("CR", "\r").replace("LF", "\n"));
        Files.writeString(
            folder.resolve(file.getFileName()), (marked ? "\uFEFF" : "") + text, encoding);
      }
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(SourceFiles::isModel).toList()) {
        assertThat(Tour.print("check", file).replace(folder.toString(), MODELS.toString()))
            .isEqualTo(Tour.print("check", MODELS.resolve(file.getFileName())));
      }
    }
  }
}
