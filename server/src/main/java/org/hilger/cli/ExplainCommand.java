package org.hilger.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.hilger.analysis.Manual;
import org.hilger.diagnostic.Code;
import org.hilger.syntax.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Explains a diagnostic code, with a failing model and its repair.")
final class ExplainCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "CODE",
      arity = "0..1",
      description = "Without one, the codes are listed.")
  private @Nullable String id;

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (id == null) {
      Code.ids().forEach(terminal::println);
      return Main.FINE;
    }
    Optional<Code> code = Code.withId(id);
    if (code.isEmpty()) {
      String suggestion = Names.suggestion(id, Code.ids());
      terminal.complain(
          id
              + " is no diagnostic code"
              + (suggestion.isEmpty() ? "; 'hilger explain' lists them" : suggestion));
      return Main.MISUSED;
    }
    terminal.println(Manual.explain(code.get()));
    return Main.FINE;
  }
}
