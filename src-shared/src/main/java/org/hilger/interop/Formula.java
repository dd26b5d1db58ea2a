package org.hilger.interop;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * An imported expression. Numbers and conditions mix freely, as both formats allow.
 *
 * @param head a number's digits, a quantity's id, or a sign or function of the language
 * @param size how many parts it has when written out
 */
record Formula(Kind kind, String head, List<Formula> operands, int size) {
  enum Kind {
    NUMBER,
    NAME,
    /** A quantity's value at the start. */
    INITIAL,
    OPERATION
  }

  /** Functions that call each other twice grow exponentially when they are written out. */
  static final class TooLarge extends RuntimeException {}

  static final Formula ZERO = number("0");
  static final Formula ONE = number("1");
  static final Formula TIME = of("t");
  static final Formula NO_VALUE = of("/", ZERO, ZERO);
  static final Set<String> RELATIONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private static final int MAX_SIZE = 500_000;

  /** Throws {@link NumberFormatException}. */
  static Formula number(String digits) {
    BigDecimal value = new BigDecimal(digits).stripTrailingZeros();
    int exponent = value.precision() - value.scale() - 1;
    String text =
        exponent > -5 && exponent < 10
            ? value.abs().toPlainString()
            : value.abs().scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    Formula size = new Formula(Kind.NUMBER, text, List.of(), 1);
    return value.signum() < 0 ? size.negated() : size;
  }

  static Formula name(String id) {
    return new Formula(Kind.NAME, id, List.of(), 1);
  }

  static Formula of(String operation, Formula... operands) {
    return of(operation, List.of(operands));
  }

  static Formula of(String operation, List<Formula> operands) {
    long size = 1 + operands.stream().mapToLong(Formula::size).sum();
    if (size > MAX_SIZE) {
      throw new TooLarge();
    }
    return new Formula(Kind.OPERATION, operation, operands, (int) size);
  }

  static Formula sum(List<Formula> terms) {
    return terms.isEmpty() ? ZERO : terms.size() == 1 ? terms.get(0) : of("+", terms);
  }

  static Formula product(List<Formula> factors) {
    List<Formula> kept = factors.stream().filter(factor -> !factor.equals(ONE)).toList();
    return kept.isEmpty() ? ONE : kept.size() == 1 ? kept.get(0) : of("*", kept);
  }

  Formula negated() {
    return is("-") ? operand(0) : of("-", this);
  }

  Formula minus(Formula other) {
    return of("+", this, other.negated());
  }

  Formula times(Formula other) {
    return product(List.of(this, other));
  }

  Formula over(Formula other) {
    return of("/", this, other);
  }

  boolean is(String operation) {
    return kind == Kind.OPERATION && head.equals(operation);
  }

  boolean isCondition() {
    return kind == Kind.OPERATION
        && (RELATIONS.contains(head) || is("and") || is("or") || is("not"));
  }

  Formula operand(int index) {
    return operands.get(index);
  }

  /** Replaces each part that has no operands. */
  Formula replace(UnaryOperator<Formula> leaves) {
    return operands.isEmpty()
        ? leaves.apply(this)
        : of(head, operands.stream().map(operand -> operand.replace(leaves)).toList());
  }

  void forEachPart(Consumer<Formula> visitor) {
    visitor.accept(this);
    operands.forEach(operand -> operand.forEachPart(visitor));
  }

  Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    forEachPart(
        part -> {
          if (part.kind == Kind.NAME || part.kind == Kind.INITIAL) {
            names.add(part.head);
          }
        });
    return names;
  }

  boolean uses(String operation) {
    return is(operation) || operands.stream().anyMatch(operand -> operand.uses(operation));
  }
}
