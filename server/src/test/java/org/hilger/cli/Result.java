package org.hilger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the program answered. */
record Result(int status, String out, String err) {
  static Result hilger(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.of(arguments)
            .flatMap(word -> word instanceof List<?> many ? many.stream() : Stream.of(word))
            .map(String::valueOf)
            .toArray(String[]::new);
    int status = Main.run(words, new Terminal(out, new PrintWriter(err, true), false, false));
    assertThat(err.toString()).doesNotContain("\tat ", "internal-error");
    return new Result(status, out.toString(), err.toString());
  }

  /** Another program's status, with all that it printed. */
  static Result of(Path folder, String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Result(process.waitFor(), text, text);
  }

  Result succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  List<double[]> rows() {
    return rowsOf(succeeded().out);
  }

  /** The numbers under a header. An empty cell is NaN. */
  static List<double[]> rowsOf(String csv) {
    return csv.strip()
        .lines()
        .skip(1)
        .map(
            line ->
                Stream.of(line.split(",", -1))
                    .mapToDouble(
                        cell ->
                            cell.isBlank()
                                ? Double.NaN
                                : Double.parseDouble(cell.replace("INF", "Infinity")))
                    .toArray())
        .toList();
  }

  static List<String> shown(List<String> expressions) {
    return expressions.stream().map(expression -> "--show=" + expression).toList();
  }
}
