package org.hilger.theory;

/** A way to narrow eventual bounds. List it in {@link Refinement}, and prove it in the manual. */
@FunctionalInterface
interface BoundRule {
  /** Every solution eventually stays in {@code box}. */
  void apply(Box box, Estimate estimate);
}
