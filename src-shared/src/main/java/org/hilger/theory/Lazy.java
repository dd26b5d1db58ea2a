package org.hilger.theory;

import java.util.Objects;
import java.util.function.Supplier;
import org.hilger.expr.Polynomial;
import org.jspecify.annotations.Nullable;

/** Computes a value once, or fails once and then for the same reason. */
final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> source;
  private @Nullable T value;
  private @Nullable Obstruction failure;

  Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public T get() {
    if (value == null && failure == null) {
      try {
        value = source.get();
      } catch (Obstruction e) {
        failure = e;
      } catch (Polynomial.TooLarge e) {
        failure = new Obstruction("the equations are too large to multiply out");
      }
    }
    if (value == null) {
      throw Objects.requireNonNull(failure);
    }
    return value;
  }
}
