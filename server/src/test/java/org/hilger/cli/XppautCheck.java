package org.hilger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hilger.cli.Result.hilger;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Imports the examples of Debian's xppaut, and compares each run with XPPAUT's own. .ci/run runs
 * this.
 */
class XppautCheck {
  private static final Path EXAMPLES = Path.of("/usr/share/doc/xppaut/examples/ode");

  /** XPPAUT prints single precision, and a chaotic run multiplies any difference. */
  private static final double TOLERANCE = 1e-4;

  @TempDir Path folder;

  @Test
  void eachExampleIsRefusedByNameOrAgrees() throws Exception {
    List<Path> examples;
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      examples = files.filter(file -> file.toString().endsWith(".ode")).sorted().toList();
    }
    Map<String, List<String>> outcomes = new TreeMap<>();
    for (Path example : examples) {
      Path model = folder.resolve("m.hilger");
      Files.deleteIfExists(model);
      Result result = hilger("convert", example, model);
      assertThat(Files.exists(model)).isEqualTo(result.status() == 0);
      String outcome =
          result.status() == 0
              ? compare(example, model)
              : "refused, " + result.err().lines().findFirst().orElseThrow();
      outcomes
          .computeIfAbsent(outcome, key -> new ArrayList<>())
          .add(example.getFileName().toString());
    }
    outcomes.forEach(
        (outcome, names) -> System.out.println(names.size() + " " + outcome + ": " + names));
    assertThat(outcomes.keySet()).allMatch(outcome -> outcome.matches("agree|refused, .*"));
    assertThat(outcomes.get("agree")).hasSizeGreaterThanOrEqualTo(55);
  }

  /**
   * Over 15 steps of a map, or 100 of the file's time steps, with XPPAUT's solver made accurate.
   */
  private String compare(Path example, Path model) throws Exception {
    String text = Files.readString(model);
    boolean isMap = text.contains("timescale Z");
    String ode =
        Files.readString(example, StandardCharsets.ISO_8859_1)
            .replaceFirst("(?ims)^d(one)?\\s*$.*", "")
            .replace("\\\n", "")
            .replaceAll("(?m)^(only|set) .*", "");
    BigDecimal step =
        isMap
            ? BigDecimal.ONE
            : Pattern.compile("(?im)^@.*\\bdt=([\\d.]+)")
                .matcher(ode)
                .results()
                .map(found -> new BigDecimal(found.group(1)))
                .findFirst()
                .orElse(new BigDecimal("0.05"));
    BigDecimal total = step.multiply(BigDecimal.valueOf(isMap ? 15 : 100));
    Path output = folder.resolve("output.dat");
    // The adaptive method gives up at a jump.
    for (String solver :
        List.of(
            "meth=qualrk,tol=1e-11,dtmin=1e-14,nout=1,dt=" + step,
            "meth=rk4,nout=1000,dt=" + step.movePointLeft(3))) {
      Files.writeString(
          folder.resolve("m.ode"),
          ode
              + "\n@ trans=0,bound=1e30,total="
              + total
              + ","
              + (isMap ? "nout=1" : solver)
              + "\ndone\n",
          StandardCharsets.ISO_8859_1);
      Files.deleteIfExists(output);
      Result.of(folder, "timeout", "60", "xppaut", "-silent", "m.ode");
      if (Files.exists(output) && Files.readAllLines(output).size() > 10) {
        break;
      }
    }
    if (!Files.exists(output)) {
      return "XPPAUT gives no run";
    }
    List<double[]> expected =
        Result.rowsOf(
            "header\n"
                + Files.readString(output)
                    .replaceAll(" +\n", "\n")
                    .replace(' ', ',')
                    .replaceAll("-?nan", "NaN")
                    .replace("inf", "INF"));
    List<String> outputs =
        Pattern.compile("(?m)^let (\\w+) = (?:.*\n    )*.*\"auxiliary\"$")
            .matcher(text)
            .results()
            .map(found -> found.group(1))
            .toList();
    Result run =
        hilger("simulate", model, "--to", "t0 + " + total, "--every", step, Result.shown(outputs));
    List<double[]> actual = Result.rowsOf(run.out());
    if (Math.min(actual.size(), expected.size()) < (isMap ? 15 : 100)
        || actual.get(0).length != expected.get(0).length) {
      return "runs of "
          + actual.size()
          + " and "
          + expected.size()
          + " rows, "
          + run.err().lines().findFirst().orElse("");
    }
    for (int i = 0; i < expected.get(0).length; i++) {
      int column = i;
      double size =
          expected.stream()
              .mapToDouble(row -> Math.abs(row[column]))
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      for (int row = 0; row < Math.min(actual.size(), expected.size()); row++) {
        if (Double.isFinite(expected.get(row)[column])
            && !(Math.abs(actual.get(row)[column] - expected.get(row)[column])
                <= TOLERANCE * size + 1e-9)) {
          return "differ in row "
              + row
              + ", column "
              + column
              + ": "
              + actual.get(row)[column]
              + " and "
              + expected.get(row)[column];
        }
      }
    }
    return "agree";
  }
}
