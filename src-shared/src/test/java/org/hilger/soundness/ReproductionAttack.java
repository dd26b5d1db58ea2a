package org.hilger.soundness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.hilger.math.Interval;
import org.hilger.verify.Verdict;

/**
 * Attacks R₀ with a numerical Jacobian at a disease-free equilibrium that a reference run finds. R₀
 * must exceed 1 just when an eigenvalue is positive, however the terms are split into F and V.
 * Where the split is beyond doubt, it must also be the spectral radius of F·V⁻¹.
 */
final class ReproductionAttack {
  private static final int SETTLING_TIME = 1000;
  private static final double STEP = 1e-8;
  private static final double MARGIN = 1e-4;

  private final RandomModel model;
  private final Equations equations;
  private final int[] infected;

  ReproductionAttack(RandomModel model) {
    this.model = model;
    equations = model.equations;
    infected = model.infected.stream().mapToInt(i -> i).toArray();
  }

  List<String> contradictions(Answers answers, Tally tally) {
    List<String> found = new ArrayList<>();
    answers.reproductionNumber().flatMap(value -> againstValue(value, tally)).ifPresent(found::add);
    Verdict verdict = answers.verdictOn(RandomModel.SUBCRITICAL);
    boolean contradicted =
        switch (verdict) {
          case PROVED ->
              equations.samples().stream()
                  .anyMatch(
                      values -> diseaseFree(values).filter(at -> growth(at) > MARGIN).isPresent());
          case REFUTED ->
              equations.samples().stream()
                  .allMatch(values -> diseaseFree(values).filter(this::decays).isPresent());
          default -> false;
        };
    if (contradicted) {
      found.add(answers.describe(RandomModel.SUBCRITICAL));
    }
    return found;
  }

  private Optional<String> againstValue(Interval claimed, Tally tally) {
    tally.count("R₀ given");
    Point at = diseaseFree(equations.samples().get(0)).orElse(null);
    if (at == null) {
      return Optional.empty();
    }
    String claim = "R₀ is " + claimed + " at " + Arrays.toString(at.x()) + ", but ";
    if (Arrays.stream(infected).anyMatch(i -> at.x()[i] != 0)) {
      return Optional.of(claim + "infection arises from none");
    }
    tally.count("R₀ against the eigenvalues");
    if ((claimed.hi() < 1 - MARGIN && growth(at) > MARGIN)
        || (claimed.lo() > 1 + MARGIN && decays(at))) {
      return Optional.of(claim + "the greatest real part of an eigenvalue is " + growth(at));
    }
    if (!hasOneSplit()) {
      return Optional.empty();
    }
    tally.count("R₀ against F·V⁻¹");
    double expected = nextGenerationRadius(at);
    double slack = MARGIN * (1 + expected);
    return claimed.lo() - slack <= expected && expected <= claimed.hi() + slack
        ? Optional.empty()
        : Optional.of(claim + "F·V⁻¹ has the radius " + expected);
  }

  /** Where the flow without infection comes to rest, if it does. */
  private Optional<Point> diseaseFree(double[] values) {
    if (model.closed && model.infectedBreed) {
      // Such a state is no part of the closed population, so the sum below would be too large.
      return Optional.empty();
    }
    double[] start = new double[equations.size];
    if (model.closed) {
      start[0] = Arrays.stream(equations.start(), 0, model.living).sum();
    } else {
      Arrays.setAll(start, i -> model.infected.contains(i) ? 0 : 1);
    }
    Orbit run = ReferenceSolver.solve(equations, Scale.REALS, values, start, SETTLING_TIME);
    double[] before = run.at(SETTLING_TIME / 2.0).x();
    return Optional.of(run.last())
        .filter(
            last ->
                run.isComplete()
                    && Arrays.stream(last.x()).allMatch(value -> value >= 0)
                    && IntStream.range(0, start.length)
                        .allMatch(i -> Math.abs(last.x()[i] - before[i]) < 1e-6 * (1 + before[i])));
  }

  /** Of the whole system, so that infection which returns through another state counts. */
  private double growth(Point at) {
    return abscissa(jacobian(at, equations::ratesAt));
  }

  /** The whole system may be neutral, as a closed population is. */
  private boolean decays(Point at) {
    RealMatrix whole = jacobian(at, equations::ratesAt);
    return abscissa(whole) < MARGIN / 10
        && abscissa(whole.getSubMatrix(infected, infected)) < -MARGIN;
  }

  private static double abscissa(RealMatrix matrix) {
    return eigenvalues(matrix).mapToDouble(Complex::getReal).max().orElseThrow();
  }

  /** Shifted by 1 and back, because Commons Math refuses a matrix that is nearly 0. */
  private static Stream<Complex> eigenvalues(RealMatrix matrix) {
    int n = matrix.getRowDimension();
    EigenDecomposition shifted =
        new EigenDecomposition(matrix.add(MatrixUtils.createRealIdentityMatrix(n)));
    return IntStream.range(0, n)
        .mapToObj(k -> new Complex(shifted.getRealEigenvalue(k) - 1, shifted.getImagEigenvalue(k)));
  }

  /** Any other gain of an infected state that reads an uninfected one could be put in F or in V. */
  private boolean hasOneSplit() {
    int uninfected = ~Arrays.stream(infected).map(i -> 1 << i).sum();
    return model.gains.stream()
        .filter(gain -> model.infected.contains(gain.state()))
        .allMatch(gain -> gain.isInfection() || (gain.term().states() & uninfected) == 0);
  }

  private double nextGenerationRadius(Point at) {
    RealMatrix f = jacobian(at, this::infections).getSubMatrix(infected, infected);
    RealMatrix v = f.subtract(jacobian(at, equations::ratesAt).getSubMatrix(infected, infected));
    return eigenvalues(f.multiply(MatrixUtils.inverse(v)))
        .mapToDouble(Complex::abs)
        .max()
        .orElseThrow();
  }

  private double[] infections(Point at) {
    double[] rates = new double[equations.size];
    model.gains.stream()
        .filter(RandomModel.Gain::isInfection)
        .forEach(gain -> rates[gain.state()] += gain.term().at(at));
    return rates;
  }

  /** By differences from above, the side on which the states lie. */
  private RealMatrix jacobian(Point at, Function<Point, double[]> rates) {
    RealMatrix jacobian = MatrixUtils.createRealMatrix(equations.size, equations.size);
    double[] here = rates.apply(at);
    for (int j = 0; j < equations.size; j++) {
      double[] x = at.x().clone();
      double step = STEP * (1 + x[j]);
      x[j] += step;
      double[] there = rates.apply(at.movedTo(x));
      for (int i = 0; i < equations.size; i++) {
        jacobian.setEntry(i, j, (there[i] - here[i]) / step);
      }
    }
    return jacobian;
  }
}
