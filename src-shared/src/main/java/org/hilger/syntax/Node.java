package org.hilger.syntax;

import java.math.BigDecimal;
import java.util.List;
import org.hilger.diagnostic.Span;

/** An expression or a condition, as written. */
public sealed interface Node {
  Span span();

  record Literal(BigDecimal value, Span span) implements Node {}

  /** A name; {@code key} is the same for all its spellings. */
  record Name(String key, Span span) implements Node {
    public String spelling() {
      return span.text();
    }
  }

  record Group(Node inner, Span span) implements Node {}

  record Negation(Node operand, Span span) implements Node {}

  /** One link of a chain such as a − b + c, with the sign before it; the first has "". */
  record Link(String sign, Node operand) {}

  /** Sums and products are flat lists, so that a long one is no deep tree. */
  record Sum(List<Link> terms, Span span) implements Node {}

  record Product(List<Link> factors, Span span) implements Node {}

  /** p ⊕ q, p ⊖ q, ⊖p or α ⊙ p. */
  record Circled(String sign, List<Node> operands, Span span) implements Node {}

  record Power(Node base, Node exponent, Span span) implements Node {}

  record Call(Name callee, List<Node> arguments, Span span) implements Node {}

  record Comparison(List<Link> chain, Span span) implements Node {}

  /** Conditions joined by 'and' if {@code all}, else by 'or'. */
  record Logic(boolean all, List<Node> operands, Span span) implements Node {}

  record Not(Node operand, Span span) implements Node {}

  record Within(Node value, Range range, Span span) implements Node {}

  /** p in R, or p in R+. */
  record Regressive(Node rate, boolean positively, Span span) implements Node {}

  /** The right side of a 'data' line. */
  record Data(Name name, String file, Span fileSpan, String column, boolean linear, Span span)
      implements Node {}

  /** Stands for text whose error has been reported. */
  record Broken(Span span) implements Node {}

  record Range(Node low, Node high, Span span) {}
}
