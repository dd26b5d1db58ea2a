package org.hilger.expr;

import org.jspecify.annotations.Nullable;

/**
 * A factor that expanding leaves whole: a variable, a function's value, or a sum that divides.
 *
 * @param sum the expanded sum, if this atom is one; it then has only negative powers
 */
public record Atom(int id, Expr expr, Traits traits, @Nullable Polynomial sum)
    implements Comparable<Atom> {
  @Override
  public int compareTo(Atom other) {
    return Integer.compare(id, other.id);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Atom atom && id == atom.id;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
