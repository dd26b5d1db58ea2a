package org.hilger.syntax;

import java.util.List;
import java.util.Locale;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Span;
import org.jspecify.annotations.Nullable;

/** A statement, as written. A missing label, title or description is "". */
public sealed interface Statement {
  Span span();

  record Header(boolean template, Node.Name name, String title, Span span) implements Statement {}

  /** Extends a file if {@code quoted}, else a template of the library. "" if the line is broken. */
  record Extends(String target, boolean quoted, Span targetSpan, Span span) implements Statement {}

  record Scale(SetNode set, @Nullable Node from, Span span) implements Statement {}

  enum Role {
    PARAM,
    STATE,
    LET;

    public String keyword() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  record Declaration(
      Role role,
      Node.Name name,
      @Nullable Node value,
      Node.@Nullable Range range,
      String description,
      Span span)
      implements Statement {}

  /** {@code order} is the α of D^α. */
  record Equation(Node.Name state, @Nullable Node order, Node rate, Span span)
      implements Statement {}

  record Infected(List<Node.Name> states, Span span) implements Statement {}

  /** A 'check', or an 'assume' whose condition is NAME in [LO, HI]. */
  record Check(boolean assumed, String label, Node condition, Span span) implements Statement {}

  record Claim(String label, Node left, Node right, @Nullable Node tolerance, Span span)
      implements Statement {}

  /** The arguments are T for uniqueness, V and the radius for lyapunov. */
  record Verify(String property, List<Node> arguments, Span span) implements Statement {}

  record Setting(Node.Name name, Node value) {}

  record Simulate(Node to, @Nullable Node every, List<Setting> settings, Span span)
      implements Statement {}

  record Allow(Code code, Span span) implements Statement {}
}
