package org.hilger.cli;

/** Ends a command that was used wrongly, with one sentence. */
final class Misuse extends RuntimeException {
  Misuse(String message) {
    super(message, null, false, false);
  }
}
