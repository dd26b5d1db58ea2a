package org.hilger.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.math.Interval;
import org.hilger.syntax.Node;
import org.hilger.syntax.Statement;

/**
 * Changes to a model from outside its text.
 *
 * @param settings values that a user asked for, which win over {@code values}
 * @param values the values of a run's 'with', by their names' keys
 * @param timescale replaces the model's
 */
public record Overrides(
    List<Statement.Setting> settings,
    Map<String, Interval> values,
    Optional<Statement.Scale> timescale) {
  public static final Overrides NONE = new Overrides(List.of(), Map.of(), Optional.empty());

  Overrides under(Map<String, Interval> runValues) {
    return new Overrides(settings, runValues, timescale);
  }

  Optional<Node> settingOf(String key) {
    return settings.stream()
        .filter(setting -> setting.name().key().equals(key))
        .map(Statement.Setting::value)
        .reduce((earlier, later) -> later);
  }
}
