package org.hilger.soundness;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A time scale from 0, with its jump in closed form. Every interval has whole numbers as ends. */
record Scale(String text, DoubleUnaryOperator jump) {
  static final Scale REALS = new Scale("R", t -> t);
  static final Scale INTEGERS = new Scale("Z", t -> t + 1);

  static final List<Scale> ALL =
      List.of(
          REALS,
          INTEGERS,
          new Scale("0.5*Z", t -> t + 0.5),
          new Scale("2*Z", t -> t + 2),
          new Scale("P(3, 1)", t -> t % 4 == 3 ? t + 1 : t),
          new Scale("P(5, 4)", t -> t % 9 == 5 ? t + 4 : t),
          new Scale("repeat({0, 0.5, 3}, 4)", t -> t + (t % 4 == 0 ? 0.5 : t % 4 == 3 ? 1 : 2.5)),
          new Scale("[0, 9] | 3*Z", t -> t < 9 ? t : t + 3),
          new Scale(
              "{n^2/50 for n in N}", t -> Math.pow(Math.rint(Math.sqrt(50 * t)) + 1, 2) / 50));

  double sigma(double t) {
    return jump.applyAsDouble(t);
  }
}
