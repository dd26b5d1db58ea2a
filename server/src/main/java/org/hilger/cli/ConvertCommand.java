package org.hilger.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.hilger.interop.Converted;
import org.hilger.interop.Importer;
import org.hilger.interop.SbmlWriter;
import org.hilger.syntax.SourceFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description = "Imports SBML or an XPPAUT .ode file, or exports a model on R as SBML.")
final class ConvertCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "IN", description = "An SBML, .ode or .hilger file.")
  private Path input = Path.of("");

  @Parameters(index = "1", paramLabel = "OUT", description = "A .hilger file; or .xml or .sbml.")
  private Path output = Path.of("");

  @Mixin private ModelOptions options = new ModelOptions();

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    boolean exports = !OutputFile.formatOf(output, "hilger", "xml", "sbml").equals("hilger");
    if (!exports && (SourceFiles.isModel(input) || options.changesModel())) {
      throw new Misuse(
          options.changesModel()
              ? "--set and --timescale are for a .hilger file; import the model first"
              : "this is a model already; to export it, name a file that ends in .xml");
    }
    if (exports && !SourceFiles.isModel(input)) {
      throw new Misuse(
          "only a .hilger file can be exported; to import this one, name a file that ends in .hilger");
    }
    Converted converted =
        exports
            ? SbmlWriter.convert(options.analyseSound(input).completeModel())
            : Importer.convert(ModelOptions.read(input, SourceFiles::readLarge));
    OutputFile.write(output, converted.text());
    converted.notes().forEach(terminal::warn);
    return Main.FINE;
  }
}
