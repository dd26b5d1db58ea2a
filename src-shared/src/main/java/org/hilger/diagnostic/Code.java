package org.hilger.diagnostic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The stable diagnostic codes. Each has a section in docs/diagnostics.md. */
public enum Code {
  SYNTAX,
  MISSING_OPERATOR,
  UNKNOWN_NAME,
  DUPLICATE_NAME,
  CYCLIC_DEFINITION,
  MISSING_EQUATION,
  MISSING_VALUE,
  UNUSED_NAME,
  NOT_CONSTANT,
  UNSUPPORTED,
  INVALID_TIMESCALE,
  NOT_IN_TIMESCALE,
  REGRESSIVITY,
  GAMMA_INEQUALITY,
  CONTRACTION,
  CHECK_FAILED,
  CLAIM_FAILED,
  ASSUMPTION_VIOLATED,
  PROPERTY_REFUTED,
  NOT_PROVED,
  NEGATIVE_STATE,
  IDLE_CONDITION,
  TABLE_OUTSIDE_RUN,
  SINGULAR_STEP,
  NON_FINITE,
  UNREADABLE_FILE,
  LIMIT_EXCEEDED,
  INTERNAL_ERROR;

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Optional<Code> withId(String id) {
    String wanted = id.replace('_', '-');
    return Arrays.stream(values()).filter(code -> code.id().equalsIgnoreCase(wanted)).findFirst();
  }

  public static List<String> ids() {
    return Arrays.stream(values()).map(Code::id).toList();
  }
}
