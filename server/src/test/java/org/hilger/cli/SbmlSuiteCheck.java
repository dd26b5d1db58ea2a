package org.hilger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.cli.Result.hilger;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Imports the public test sets in the folder that the property sbml names. .ci/run runs this. */
class SbmlSuiteCheck {
  private static final Path SETS = Path.of(System.getProperty("sbml"));

  @TempDir Path folder;

  private static List<Path> filesIn(String set) throws IOException {
    try (Stream<Path> all = Files.walk(SETS.resolve(set))) {
      return all.filter(file -> file.toString().endsWith(".xml")).sorted().toList();
    }
  }

  static List<Path> supported() throws IOException {
    return filesIn("sbml-test-suite");
  }

  static List<Path> unsupported() throws IOException {
    return Stream.concat(
            filesIn("sbml-test-suite-unsupported").stream(),
            filesIn("sbml-test-suite-events").stream())
        .toList();
  }

  static List<Path> published() throws IOException {
    return filesIn("biomodels");
  }

  @ParameterizedTest
  @MethodSource("supported")
  void aCaseMatchesItsResultsAlsoAfterAnExport(Path sbml) throws Exception {
    Path model = folder.resolve("m.hilger");
    hilger("convert", sbml, model).succeeded();
    compare(sbml, model);
    Path exported = folder.resolve("m.xml");
    Result export = hilger("convert", model, exported);
    if (!Files.readString(model).matches("(?s).*(Gamma\\(|0/0).*") || export.err().isEmpty()) {
      export.succeeded();
      hilger("convert", exported, model).succeeded();
      compare(sbml, model);
    }
  }

  @ParameterizedTest
  @MethodSource("unsupported")
  void anUnsupportedCaseIsRefusedOrRight(Path sbml) throws Exception {
    Path model = folder.resolve("m.hilger");
    Result result = hilger("convert", sbml, model);
    System.out.println(
        sbml.getFileName() + ": " + result.err().lines().findFirst().orElse("imported"));
    if (result.status() == 0) {
      compare(sbml, model);
    } else {
      assertThat(result.err()).startsWith("error[unsupported]: cannot import");
      assertThat(model).doesNotExist();
    }
  }

  @ParameterizedTest
  @MethodSource("published")
  void aPublishedModelRunsAndMatches(Path sbml) throws Exception {
    Path model = folder.resolve("m.hilger");
    hilger("convert", sbml, model).succeeded();
    assertThat(hilger("check", model).succeeded().out()).contains("no errors");
    Path reference = Path.of(sbml.toString().replace(".xml", ".csv"));
    if (Files.exists(reference)) {
      String csv = Files.readString(reference);
      List<double[]> expected = Result.rowsOf(csv);
      List<String> names = headerOf(csv);
      String end = csv.strip().lines().reduce((a, b) -> b).orElseThrow().replaceFirst(",.*", "");
      List<double[]> actual = run(sbml, model, names, names, List.of(), end, expected.size() - 1);
      assertClose(
          actual,
          expected,
          names,
          column ->
              1e-9
                  * expected.stream().mapToDouble(row -> Math.abs(row[column])).max().orElseThrow(),
          1e-6);
    }
  }

  private static void compare(Path sbml, Path model) throws Exception {
    String id = sbml.getParent().getFileName().toString();
    Properties settings = new Properties();
    settings.load(new StringReader(Files.readString(sbml.resolveSibling(id + "-settings.txt"))));
    Function<String, List<String>> list =
        key -> List.of(settings.getProperty(key).strip().split("\\s*,\\s*"));
    String csv = Files.readString(sbml.resolveSibling(id + "-results.csv"));
    List<double[]> actual =
        run(
            sbml,
            model,
            headerOf(csv),
            list.apply("amount"),
            list.apply("concentration"),
            settings.getProperty("duration"),
            Integer.parseInt(settings.getProperty("steps").strip()));
    assertClose(
        actual,
        Result.rowsOf(csv),
        headerOf(csv),
        column -> Double.parseDouble(settings.getProperty("absolute")),
        Double.parseDouble(settings.getProperty("relative")));
  }

  private static List<String> headerOf(String csv) {
    return Stream.of(csv.strip().lines().findFirst().orElseThrow().split(","))
        .skip(1)
        .map(String::strip)
        .toList();
  }

  /** The wanted columns alone, with each species as an amount or a concentration. */
  private static List<double[]> run(
      Path sbml,
      Path model,
      List<String> names,
      List<String> amounts,
      List<String> concentrations,
      String end,
      int steps)
      throws Exception {
    var document =
        DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(sbml.toFile());
    var xpath = XPathFactory.newDefaultInstance().newXPath();
    String text = Files.readString(model);
    UnaryOperator<String> nameOf =
        id ->
            Pattern.compile("# (\\w+) is called " + id + " there")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .filter(name -> name.equals(id + "_"))
                .findFirst()
                .orElse(id);
    List<String> columns = new ArrayList<>();
    for (String name : names) {
      String species = "//species[@id='" + name + "']";
      String compartment = xpath.evaluate(species + "/@compartment", document);
      boolean hasVolume =
          !compartment.isEmpty()
              && xpath
                  .evaluate(
                      "//compartment[@id='"
                          + compartment
                          + "'][@spatialDimensions=0][not(@size)]/@id",
                      document)
                  .isEmpty();
      boolean isAmount =
          xpath.evaluate(species + "/@hasOnlySubstanceUnits", document).equals("true");
      String sign =
          !hasVolume
              ? ""
              : isAmount && concentrations.contains(name)
                  ? "/"
                  : !isAmount && amounts.contains(name) ? "*" : "";
      columns.add(nameOf.apply(name) + (sign.isEmpty() ? "" : sign + nameOf.apply(compartment)));
    }
    return hilger(
            "simulate", model, "--to", end, "--every", end + "/" + steps, Result.shown(columns))
        .rows()
        .stream()
        .map(row -> Arrays.copyOfRange(row, row.length - names.size() - 1, row.length))
        .toList();
  }

  private static void assertClose(
      List<double[]> actual,
      List<double[]> expected,
      List<String> names,
      IntToDoubleFunction absolute,
      double relative) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int column = 1; column <= names.size(); column++) {
      for (int row = 0; row < expected.size(); row++) {
        double wanted = expected.get(row)[column];
        assertThat(actual.get(row)[column])
            .as("%s in row %d", names.get(column - 1), row)
            .isCloseTo(
                wanted,
                within(
                    Double.isFinite(wanted)
                        ? absolute.applyAsDouble(column) + relative * Math.abs(wanted)
                        : 0));
      }
    }
  }
}
