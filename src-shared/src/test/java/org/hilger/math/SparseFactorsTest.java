package org.hilger.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class SparseFactorsTest {
  @Property(seed = "6", tries = 200)
  void theSolutionGivesBackTheRightHandSide(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(40);
    RealMatrix dense = new Array2DRowRealMatrix(size, size);
    double[] diagonal = new double[size];
    List<Map<Integer, Double>> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Map<Integer, Double> row = new HashMap<>();
      for (int j : random.ints(random.nextInt(5), 0, size).distinct().toArray()) {
        double gain = random.nextDouble();
        row.put(j, gain);
        diagonal[i] += gain;
        dense.addToEntry(i, j, -gain);
      }
      diagonal[i] += 0.01;
      dense.addToEntry(i, i, diagonal[i]);
      rows.add(row);
    }
    double[] b = random.doubles(size).toArray();
    double[] x = b.clone();
    SparseFactors.of(diagonal, rows).orElseThrow().solve(x);
    assertThat(dense.operate(x)).containsExactly(b, within(1e-10));
  }

  @Test
  void gainsThatMatchTheLossesGiveNoFactors() {
    assertThat(SparseFactors.of(new double[] {1, 2}, List.of(Map.of(1, 2.0), Map.of(0, 1.0))))
        .isEmpty();
  }
}
