package org.hilger.solve;

import java.util.function.DoubleBinaryOperator;

/** A program's instructions as code of the JVM's own. */
interface Kernel {
  /** Reads the states from {@code x}, and all else from the registers. */
  void run(double[] registers, DoubleBinaryOperator[] functions, double[] x, double[] out);
}
