package org.hilger.expr;

import java.util.List;
import java.util.Optional;
import org.hilger.timescale.Timeline;

/** A model's time scale, which may depend on parameters that have a range. */
public interface Clock {
  /** With each parameter at its stated value. */
  Timeline timeline();

  /** The parameters with a range that the scale depends on. */
  List<Definition> parameters();

  /** The scale for these values; nothing if they leave it open. */
  Optional<Timeline> timelineAt(Valuation parameters);

  /** Whether these are single values that give no time scale, and so are no witness. */
  default boolean excludes(Valuation values) {
    Evaluator given = new Evaluator(values);
    return parameters().stream().allMatch(p -> p.isOneNumber(given.enclose(p.ref())))
        && timelineAt(values).isEmpty();
  }

  /** Covers all times of every scale that these values allow. */
  List<Timeline.Stretch> coverAll(Valuation parameters);

  default boolean isRanged() {
    return !parameters().isEmpty();
  }
}
