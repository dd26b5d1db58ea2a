package org.hilger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Manual;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of the README and the manual.
 *
 * <p>A hilger block has no error or warning, unless a "# finds: code" line lists them. A block that
 * starts with "# name.hilger" is saved under that name. In a console block each command is run, and
 * must print the lines shown, in order; "…" stands for any text.
 */
class DocsIT {
  private static final Pattern BLOCK =
      Pattern.compile(
          "^## ([^\\n]+)$|^```(hilger|console)\\n(.*?)^```$", Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern FINDS = Pattern.compile("# finds: (.*)");
  private static final Pattern NAME = Pattern.compile("# (\\S+\\.hilger)\\n");

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Packaged.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(Packaged.ROOT.resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @BeforeEach
  void layOutACheckout() throws IOException {
    Path launcher =
        Files.writeString(
            folder.resolve("hilger"),
            "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 -jar \"$JAR\" \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Files.createSymbolicLink(folder.resolve("test-models"), Packaged.ROOT.resolve("test-models"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theExamplesDoWhatThePageSays(Path page) throws Exception {
    String text = Files.readString(page);
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      if ("hilger".equals(block.group(2))) {
        checkModel(block.group(3));
      } else if ("console".equals(block.group(2))) {
        for (String exchange : ("\n" + block.group(3)).split("\n\\$ ", -1)) {
          runCommand(exchange.lines().toList());
        }
      }
    }
    Pattern.compile("]\\(([^)#:]+)[)#]")
        .matcher(text)
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @ParameterizedTest
  @EnumSource(Code.class)
  void everyCodeIsExplainedWithAFailingModelAndItsRepair(Code code) {
    String section = Manual.explain(code);
    assertThat(section).startsWith("## " + code.id());
    if (code != Code.INTERNAL_ERROR) {
      List<String> models =
          BLOCK
              .matcher(section)
              .results()
              .filter(block -> block.group(2) != null)
              .map(block -> block.group(3))
              .toList();
      assertThat(models).hasSize(2);
      assertThat(promised(models.get(0))).contains(code.id());
      assertThat(promised(models.get(1))).isEmpty();
    }
  }

  private static List<String> promised(String model) {
    return FINDS
        .matcher(model)
        .results()
        .flatMap(finds -> Stream.of(finds.group(1).split(", ")))
        .toList();
  }

  private void checkModel(String text) throws IOException {
    Matcher name = NAME.matcher(text);
    Path file =
        Files.writeString(
            folder.resolve(name.lookingAt() ? name.group(1) : "example.hilger"), text);
    List<Diagnostic> found =
        Analysis.of(Source.ofFile(file, text), SourceFiles::read, Overrides.NONE)
            .verify()
            .diagnostics();
    assertThat(found.stream().map(d -> d.code().id()).distinct())
        .as("%s%n%s", text, found.stream().map(Diagnostic::message).toList())
        .containsExactlyInAnyOrderElementsOf(promised(text));
  }

  private void runCommand(List<String> exchange) throws IOException {
    if (exchange.isEmpty()) {
      return;
    }
    // A script file keeps Greek arguments whole under any locale of the test's own.
    Files.writeString(folder.resolve("command.sh"), exchange.get(0));
    ProcessBuilder shell =
        new ProcessBuilder("sh", "command.sh").directory(folder.toFile()).redirectErrorStream(true);
    shell
        .environment()
        .putAll(Map.of("JAVA", Packaged.JAVA, "JAR", Packaged.JAR, "LC_ALL", "C.UTF-8"));
    String output =
        new String(shell.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String shown = String.join("\n", exchange.subList(1, exchange.size())).strip();
    String pattern =
        Stream.of(shown.split("\\n?…\\n?", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    assertThat(output.strip()).as(exchange.get(0)).matches("(?s)" + pattern);
  }
}
