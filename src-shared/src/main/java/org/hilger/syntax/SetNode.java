package org.hilger.syntax;

import java.util.List;
import org.hilger.diagnostic.Span;
import org.jspecify.annotations.Nullable;

/** A time scale, as written. */
public sealed interface SetNode {
  Span span();

  /** h*Z or h*N; Z and N have no step. */
  record Multiples(@Nullable Node step, boolean negativeToo, Span span) implements SetNode {}

  record Powers(Node base, Span span) implements SetNode {}

  record Pulses(Node on, Node off, Span span) implements SetNode {}

  /** A missing end is infinite, and R has neither. */
  record Segment(@Nullable Node low, @Nullable Node high, Span span) implements SetNode {}

  record Points(List<Node> points, Span span) implements SetNode {}

  record Sequence(Node term, Node.Name index, Span span) implements SetNode {}

  record Cantor(Node stage, Span span) implements SetNode {}

  record Repeat(SetNode pattern, Node period, Span span) implements SetNode {}

  record Union(List<SetNode> parts, Span span) implements SetNode {}

  record Broken(Span span) implements SetNode {}
}
