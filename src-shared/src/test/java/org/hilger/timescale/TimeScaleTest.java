package org.hilger.timescale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hilger.math.Interval;
import org.hilger.math.Rational;
import org.hilger.math.Real;
import org.junit.jupiter.api.Test;

/** Compares random scales on a grid of quarters with a plain list of their cells. */
class TimeScaleTest {
  private static final int QUARTERS = 400;

  /** Even places are the points k/4, and odd ones the open stretches between them. */
  private record Known(TimeScale scale, BitSet places) {}

  private static Real quarters(int k) {
    return Real.of(Rational.of(k, 4));
  }

  private static Known random(Random random, int depth, boolean bounded) {
    BitSet places = new BitSet();
    int a = random.nextInt(12);
    int b = a + random.nextInt(8);
    switch (random.nextInt(depth == 0 ? 2 : bounded ? 3 : 6)) {
      case 0 -> {
        places.set(2 * a, 2 * b + 1);
        return new Known(TimeScales.interval(quarters(a), quarters(b)), places);
      }
      case 1 -> {
        places.set(2 * a);
        places.set(2 * b);
        return new Known(TimeScales.points(List.of(quarters(b), quarters(a))), places);
      }
      case 3 -> {
        IntStream.range(0, QUARTERS).filter(k -> k % (a + 1) == 0).forEach(k -> places.set(2 * k));
        return new Known(TimeScales.multiples(quarters(a + 1), false), places);
      }
      case 4 -> {
        Known pattern = random(random, depth - 1, true);
        for (int shift = 0; shift < 2 * QUARTERS; shift += 2 * (a + 1)) {
          int by = shift;
          pattern.places.stream().forEach(place -> places.set(place + by));
        }
        return new Known(TimeScales.repeat(pattern.scale, quarters(a + 1)), places);
      }
      default -> {
        Known left = random(random, depth - 1, bounded);
        Known right = random(random, depth - 1, bounded);
        places.or(left.places);
        places.or(right.places);
        return new Known(TimeScales.union(List.of(left.scale, right.scale)), places);
      }
    }
  }

  @Property(seed = "1", tries = 200)
  void jumpsAndGraininessMatchTheListedSet(@ForAll long seed) {
    Known known = random(new Random(seed), 2, false);
    TimeScale scale = known.scale;
    BitSet places = known.places;
    Timeline timeline = new Timeline(scale, scale.first().orElseThrow());
    List<Timeline.Stretch> all = timeline.cover(timeline.start(), null);
    for (int k = 0; k < 60; k++) {
      Real t = quarters(k);
      assertThat(scale.contains(t)).isEqualTo(places.get(2 * k));
      if (places.get(2 * k)) {
        int next = places.nextSetBit(2 * k + 1);
        int previous = places.previousSetBit(2 * k - 1);
        int sigma = next < 0 ? k : next / 2;
        assertThat(scale.sigma(t).doubleValue()).isEqualTo(sigma / 4.0);
        assertThat(scale.rho(t).doubleValue())
            .isEqualTo((previous < 0 ? k : (previous + 1) / 2) / 4.0);
        assertThat(scale.denseUntil(t, quarters(100)).doubleValue())
            .isEqualTo(Math.min(100, places.nextClearBit(2 * k) / 2) / 4.0);
        for (List<Timeline.Stretch> cover :
            List.of(all, timeline.cover(timeline.start(), t), timeline.cover(t, null))) {
          Interval mu = quarters(sigma - k).enclosure();
          assertThat(cover)
              .anyMatch(
                  s ->
                      s.time().intersect(t.enclosure()).isPresent()
                          && s.graininess().intersect(mu).isPresent());
        }
      }
    }
  }

  @Test
  void theIntegersGoBelowZeroAndTheNaturalsDoNot() {
    assertThat(TimeScales.integers().contains(quarters(-4))).isTrue();
    assertThat(TimeScales.naturals().contains(quarters(-4))).isFalse();
    assertThat(TimeScales.naturals().contains(quarters(4))).isTrue();
    assertThat(TimeScales.naturals().contains(quarters(2))).isFalse();
  }

  @Test
  void copiesThatTouchAtIrrationalPointsAreWalkedOneByOne() {
    Real period = Real.near(Math.PI);
    TimeScale scale = TimeScales.repeat(TimeScales.points(List.of(Real.ZERO, period)), period);
    Real t = Real.ZERO;
    for (int k = 1; k <= 500; k++) {
      t = scale.sigma(t);
      assertThat(t.doubleValue()).isCloseTo(k * Math.PI, within(1e-9));
    }
  }

  @Test
  void aDrawnIntegralStopsWhereThereAreTooManyGapsToWalk() {
    TimeScale halves = TimeScales.repeat(TimeScales.interval(Real.ZERO, quarters(2)), quarters(4));
    Grain grain = new Grain(new Timeline(halves, Real.ZERO), Real.of(1_000_000));
    // Each gap of 1/2 adds 1/4 to the integral of μ.
    assertThat(grain.integrate(mu -> mu, new double[] {0.5, 1, 100.25, 1e6}))
        .containsExactly(0, 0.25, 25, Double.NaN);
  }

  @Test
  void farPointsAreFoundByFormula() {
    Real tenth = Real.of(Rational.of(1, 10));
    assertThat(TimeScales.multiples(tenth, true).sigma(Real.of(1_000_000_000_000L)).exact())
        .contains(Rational.of(10_000_000_000_001L, 10L));
    assertThat(
            TimeScales.sequence(n -> Real.of(n).times(Real.of(n)))
                .mu(Real.of(1_000_000_000_000L))
                .doubleValue())
        .isEqualTo(2_000_001);
    assertThat(TimeScales.powers(Real.of(2)).rho(Real.of(1L << 60)).doubleValue())
        .isEqualTo(0x1p59);
    assertThat(TimeScales.cantor(30).mu(Real.of(Rational.of(7, 9))).exact())
        .contains(Rational.of(1, 9));
  }
}
