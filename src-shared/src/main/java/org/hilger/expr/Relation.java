package org.hilger.expr;

import java.util.Arrays;
import org.hilger.math.Interval;
import org.hilger.math.Truth;

/** The comparisons. */
public enum Relation {
  LESS("<", "<"),
  AT_MOST("<=", "≤"),
  GREATER(">", ">"),
  AT_LEAST(">=", "≥"),
  EQUAL("==", "="),
  UNEQUAL("!=", "≠");

  private final String sign;
  private final String symbol;

  Relation(String sign, String symbol) {
    this.sign = sign;
    this.symbol = symbol;
  }

  public static Relation withSign(String sign) {
    return Arrays.stream(values()).filter(r -> r.sign.equals(sign)).findFirst().orElseThrow();
  }

  public String symbol() {
    return symbol;
  }

  public Expr.Compare of(Expr left, Expr right) {
    return new Expr.Compare(this, left, right);
  }

  public Relation negated() {
    return switch (this) {
      case LESS -> AT_LEAST;
      case AT_MOST -> GREATER;
      case GREATER -> AT_MOST;
      case AT_LEAST -> LESS;
      case EQUAL -> UNEQUAL;
      case UNEQUAL -> EQUAL;
    };
  }

  public boolean holds(double left, double right) {
    return switch (this) {
      case LESS -> left < right;
      case AT_MOST -> left <= right;
      case GREATER -> left > right;
      case AT_LEAST -> left >= right;
      case EQUAL -> left == right;
      case UNEQUAL -> left != right;
    };
  }

  public Truth holds(Interval left, Interval right) {
    return switch (this) {
      case LESS -> left.lessThan(right);
      case AT_MOST -> left.atMost(right);
      case GREATER -> right.lessThan(left);
      case AT_LEAST -> right.atMost(left);
      case EQUAL -> left.equalTo(right);
      case UNEQUAL -> left.equalTo(right).not();
    };
  }
}
