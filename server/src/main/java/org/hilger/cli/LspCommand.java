package org.hilger.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.hilger.lsp.HilgerServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "lsp", description = "Runs the language server on standard input and output.")
final class LspCommand implements Callable<Integer> {
  @Option(
      names = "--stdio",
      hidden = true,
      description = "Many editors pass this; there is no other channel.")
  boolean stdio;

  @Override
  public Integer call() {
    OutputStream protocol = new FileOutputStream(FileDescriptor.out);
    // A stray print would corrupt the protocol.
    System.setOut(System.err);
    return HilgerServer.serve(System.in, protocol);
  }
}
