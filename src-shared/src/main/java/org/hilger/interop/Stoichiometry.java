package org.hilger.interop;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * How reactions change each species. What a reaction takes and gives back is netted first, since a
 * large flow out and in would drown a catalyst's own small changes in rounding.
 */
final class Stoichiometry {
  /** By species and then by reaction, the signed coefficients. */
  private final Map<String, Map<String, List<Formula>>> coefficients = new LinkedHashMap<>();

  void add(String species, String reaction, Formula coefficient) {
    coefficients
        .computeIfAbsent(species, key -> new LinkedHashMap<>())
        .computeIfAbsent(reaction, key -> new ArrayList<>())
        .add(coefficient);
  }

  /** How fast the species' amount changes; nothing if it takes part in no reaction. */
  Optional<Formula> take(String species) {
    return Optional.ofNullable(coefficients.remove(species))
        .map(
            byReaction ->
                Formula.sum(
                    byReaction.entrySet().stream()
                        .flatMap(entry -> flow(entry.getKey(), net(entry.getValue())).stream())
                        .toList()));
  }

  Set<String> speciesLeft() {
    return coefficients.keySet();
  }

  private static Optional<Formula> flow(String reaction, Formula net) {
    Formula rate = Formula.name(reaction);
    return net.equals(Formula.ZERO)
        ? Optional.empty()
        : Optional.of(net.is("-") ? net.negated().times(rate).negated() : net.times(rate));
  }

  private static Formula net(List<Formula> signed) {
    BigDecimal number = BigDecimal.ZERO;
    List<Formula> terms = new ArrayList<>();
    for (Formula coefficient : signed) {
      Formula size = coefficient.is("-") ? coefficient.negated() : coefficient;
      if (size.kind() == Formula.Kind.NUMBER) {
        BigDecimal value = new BigDecimal(size.head());
        number = number.add(coefficient.is("-") ? value.negate() : value, MathContext.DECIMAL128);
      } else if (!terms.remove(coefficient.negated())) {
        terms.add(coefficient);
      }
    }
    if (number.signum() != 0) {
      terms.add(Formula.number(number.toString()));
    }
    return Formula.sum(terms);
  }
}
