package org.hilger.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.hilger.analysis.Analysis;
import org.hilger.diagnostic.Source;
import org.hilger.model.Overrides;
import org.hilger.syntax.SourceFiles;

/** Whole runs of {@code hilger check}, each in a new JVM; and the large model in a warm one. */
final class CheckTimes {
  private CheckTimes() {}

  static void run() throws IOException {
    Path small = Files.writeString(Path.of("benchmarks/target/ring100.hilger"), ring(100));
    Path large = Files.writeString(Path.of("benchmarks/target/ring1000.hilger"), ring(1_000));
    List<String> files =
        List.of("test-models/sica-morocco.hilger", small.toString(), large.toString());
    List<DoubleSupplier> commands = new ArrayList<>();
    commands.add(() -> Figures.secondsOf(() -> Programs.output(Programs.JAVA, "--version")));
    files.forEach(
        file ->
            commands.add(
                () -> Figures.secondsOf(() -> Programs.output("./hilger", "check", file))));
    double[] cold = Figures.inTurns(1, 7, commands);
    Figures.print("java --version: %.3f s", cold[0]);
    for (int i = 1; i < cold.length; i++) {
      Figures.print(
          "check %s: %.2f s, %.0f times that", files.get(i - 1), cold[i], cold[i] / cold[0]);
    }
    double[] warm = Figures.inTurns(8, 7, List.of(verifying(ring(100)), verifying(ring(1_000))));
    Figures.print(
        "Warm: 100 states %.3f s, 1,000 states %.3f s, ratio %.1f",
        warm[0], warm[1], warm[1] / warm[0]);
  }

  private static DoubleSupplier verifying(String text) {
    return () ->
        Figures.secondsOfEach(
            () ->
                Analysis.of(Source.ofText("ring", text), SourceFiles::read, Overrides.NONE)
                    .verify());
  }

  /** Patches in a ring, each fed by both neighbours. */
  private static String ring(int states) {
    StringBuilder text = new StringBuilder("verify permanence\nverify stability\n");
    for (int i = 0; i < states; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "state x%1$d = 1%nx%1$d' = 1 + 0.2*x%2$d + 0.1*x%3$d - 1.%4$d*x%1$d%n",
              i,
              (i + states - 1) % states,
              (i + 1) % states,
              i % 5));
    }
    return text.toString();
  }
}
