package org.hilger.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.hilger.analysis.DeepStack;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;
import org.hilger.lsp.HilgerServer;
import org.hilger.verify.Guard;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code hilger} program. */
@Command(
    name = "hilger",
    description = "Checks and simulates compartmental models on time scales.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    footer =
        "%nExit status: 0 fine, 1 the model has an error or the run failed, 2 wrong usage or an unreadable file.")
public final class Main {
  static final int FINE = 0;
  static final int FAILED = 1;
  static final int MISUSED = 2;

  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    int[] status = {FAILED};
    Thread worker = DeepStack.thread(() -> status[0] = run(args, Terminal.standard()));
    worker.start();
    worker.join();
    System.exit(status[0]);
  }

  static int run(String[] args, Terminal terminal) {
    CommandLine commands =
        commandsFor(args, terminal)
            .setOut(new PrintWriter(terminal.out()))
            .setErr(terminal.err())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setColorScheme(
                CommandLine.Help.defaultColorScheme(
                    terminal.hasColour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
            .setParameterExceptionHandler((problem, unused) -> misused(problem, terminal))
            .setExecutionExceptionHandler((problem, command, parsed) -> failed(problem, terminal));
    try {
      int status = commands.execute(args);
      terminal.flush();
      return status;
    } catch (UncheckedIOException | VirtualMachineError e) {
      return failed(e, terminal);
    }
  }

  /** Reading a command's options takes time, so the others are left out once one is named. */
  private static CommandLine commandsFor(String[] args, Terminal terminal) {
    List<Object> all =
        List.of(
            new CheckCommand(terminal),
            new SimulateCommand(terminal),
            new EvalCommand(terminal),
            new SweepCommand(terminal),
            new ReportCommand(),
            new ConvertCommand(terminal),
            new FormatCommand(terminal),
            new ExplainCommand(terminal),
            new LspCommand());
    List<Object> named =
        all.stream()
            .filter(
                command ->
                    args.length > 0
                        && command.getClass().getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine commands = new CommandLine(new Main());
    (named.isEmpty() ? all : named).forEach(commands::addSubcommand);
    return commands;
  }

  private static int misused(ParameterException problem, Terminal terminal) {
    terminal.complain(String.valueOf(problem.getMessage()));
    UnmatchedArgumentException.printSuggestions(problem, terminal.err());
    terminal
        .err()
        .println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return MISUSED;
  }

  private static int failed(Throwable problem, Terminal terminal) {
    if (problem instanceof UncheckedIOException io) {
      // A reader such as `head` closes the pipe when it has enough, and wants no complaint.
      String reason = String.valueOf(Objects.requireNonNull(io.getCause()).getMessage());
      if (!reason.contains("Broken pipe")) {
        terminal.complain("cannot write the output: " + reason);
      }
      return FAILED;
    }
    if (problem instanceof DiagnosticException refused) {
      terminal.report(refused.diagnostic());
      return ModelOptions.isOption(refused.diagnostic().span().source()) ? MISUSED : FAILED;
    }
    if (problem instanceof Misuse) {
      terminal.complain(String.valueOf(problem.getMessage()));
      return MISUSED;
    }
    if (problem instanceof Refusal refusal) {
      refusal.diagnostics().forEach(terminal::report);
      return refusal.status();
    }
    terminal.report(Guard.findingFor(problem, new Span(Source.ofText("hilger", ""), 0, 0)));
    return FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"hilger " + HilgerServer.version()};
    }
  }
}
