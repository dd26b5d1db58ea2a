package org.hilger.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hilger.Models.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hilger.Models;
import org.hilger.model.Compartment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StiffSystemTest {
  /** The heat equation on a rod with insulated ends, from its slowest mode. */
  private static String rod(int cells) {
    StringBuilder model = new StringBuilder("simulate to 10 every 10\n");
    for (int i = 0; i < cells; i++) {
      model.append("state u%d = 2 + cos(pi*%d.5/%d)\n".formatted(i, i, cells));
      model.append(
          "u%d' = %d*(u%d - 2*u%d + u%d)\n"
              .formatted(
                  i, cells * cells / 100, Math.max(i - 1, 0), i, Math.min(i + 1, cells - 1)));
    }
    return model.toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 2500})
  void aLongRodCoolsAsItsModeDoes(int cells) {
    Models.Rows rows = simulate(rod(cells));
    double angle = Math.PI / cells / 2;
    double decay = 0.04 * Math.pow(cells * Math.sin(angle), 2);
    assertThat(rows.last(1)).isCloseTo(2 + Math.cos(angle) * Math.exp(-10 * decay), within(1e-7));
    assertThat(rows.outcome().steps()).isLessThan(1_000);
  }

  @Test
  void aRodsJacobianTakesThreeEvaluations() {
    List<Compartment> states = Models.analyse(rod(200)).model().states();
    Sparsity sparsity = Sparsity.of(states.stream().map(Compartment::rate).toList());
    assertThat(sparsity.independentGroups()).hasSize(3);
  }

  @Test
  void sparseEliminationSolvesSystemsThatNeedPivoting() {
    Random random = new Random(1);
    int n = 30;
    for (int trial = 0; trial < 50; trial++) {
      int[][] columns = new int[n][];
      double[][] entries = new double[n][];
      double[] x = random.doubles(n).toArray();
      double[] b = new double[n];
      for (int i = 0; i < n; i++) {
        columns[i] = new int[] {i, (i + 1) % n, (i + 2 + random.nextInt(n - 2)) % n};
        entries[i] = new double[] {i % 2 * random.nextDouble(), 3, random.nextDouble()};
        for (int k = 0; k < 3; k++) {
          b[i] += entries[i][k] * x[columns[i][k]];
        }
      }
      SparseSystem system = new SparseSystem(columns, IntStream.range(0, n).toArray());
      assertThat(system.factor(entries)).isTrue();
      system.solve(b);
      assertThat(b).as(Arrays.toString(x)).containsExactly(x, within(1e-9));
    }
  }

  @Test
  void aTinyStateDownstreamHidesNoStiffness() {
    Models.Rows rows =
        simulate(
            """
            state x = 1
            state y = 1
            state d = 1e-30
            x' = 1e6*(cos(t) - x)
            y' = 1e6*(cos(t) - y)
            d' = x - y
            simulate to 10
            """);
    assertThat(rows.last(1)).isCloseTo(Math.cos(10) + 1e-6 * Math.sin(10), within(1e-7));
    assertThat(rows.outcome().steps()).isLessThan(5_000);
  }
}
