package org.hilger.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.hilger.analysis.Calculator;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.math.Numbers;
import org.hilger.verify.Guard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    description = "Prints the value of each expression, one a line.",
    showEndOfOptionsDelimiterInUsageHelp = true)
final class EvalCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "FILE", description = "The model.")
  private Path file = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "EXPR",
      description = "Constants, or values at a time such as 'S(7)'.")
  private List<String> expressions = new ArrayList<>();

  @Mixin private ModelOptions options = new ModelOptions();

  EvalCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Calculator calculator = new Calculator(options.analyseSound(file));
    List<Calculator.Answer> answers = new ArrayList<>();
    List<Diagnostic> errors = new ArrayList<>();
    for (int i = 0; i < expressions.size(); i++) {
      Source text = Source.ofText("expression " + (i + 1), expressions.get(i));
      Guard.attempt(
              new Span(text, 0, text.text().length()), errors::add, () -> calculator.evaluate(text))
          .ifPresent(answers::add);
    }
    // With a line missing, a script would pair the other numbers with the wrong expressions.
    if (!errors.isEmpty()) {
      throw new Refusal(Main.FAILED, errors);
    }
    answers.stream().flatMap(answer -> answer.notes().stream()).distinct().forEach(terminal::warn);
    answers.forEach(answer -> terminal.println(Numbers.roundTrip(answer.value())));
    return Main.FINE;
  }
}
