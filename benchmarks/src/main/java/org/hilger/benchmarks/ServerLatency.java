package org.hilger.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.services.TextDocumentService;

/** What an editor waits for, from a server's very first edits on. */
final class ServerLatency {
  private static final String SICA = "sica-morocco";
  private static final String SEASONAL = "sica-seasonal";
  private static final int REPEATS = 200;
  private static final long KEYSTROKE_NANOS = 100_000_000;

  private ServerLatency() {}

  static void run() throws IOException {
    Figures.print(
        "From the start to the first verdicts: %.2f s by the launcher, %.2f s as in the editors",
        secondsToStart(Client.LAUNCHED), secondsToStart(Client.AS_IN_EDITORS));
    for (String model : List.of("saiqh-portugal", SICA)) {
      try (Client client = new Client()) {
        String text = Client.textOf(model);
        client.open(model, text);
        client.awaitVerdicts(model);
        report(
            "edit of " + model,
            () -> {
              client.edit(model, text);
              client.awaitVerdicts(model);
            });
        if (model.equals(SICA)) {
          client.open(SEASONAL, Client.textOf(SEASONAL));
          report("run and verdicts for a slider", () -> client.slide(SEASONAL));
          requests(client, "");
          client.open("long", "state x = 1\nstate y = 0\nx' = y\ny' = -x\nsimulate to 1e6");
          keepRunning(client);
          requests(client, " beside a run");
        }
      }
    }
  }

  private static double secondsToStart(List<String> command) throws IOException {
    double[] starts = new double[7];
    for (int i = 0; i < starts.length; i++) {
      long begun = System.nanoTime();
      try (Client client = new Client(command)) {
        client.open(SICA, Client.textOf(SICA));
        client.awaitVerdicts(SICA);
        starts[i] = (System.nanoTime() - begun) / 1e9;
      }
    }
    return Figures.percentile(starts, 50);
  }

  private static void keepRunning(Client client) {
    var unused = client.command("hilger.simulate", "long").thenRunAsync(() -> keepRunning(client));
  }

  private static void requests(Client client, String circumstance) {
    TextDocumentService documents = client.server.getTextDocumentService();
    TextDocumentIdentifier sica = new TextDocumentIdentifier(Client.uriOf(SICA));
    int line = Client.textOf(SICA).lines().toList().indexOf("state C = 0");
    report(
        "hover" + circumstance,
        () -> documents.hover(new HoverParams(sica, new Position(line, 6))).join());
    report(
        "completion" + circumstance,
        () -> documents.completion(new CompletionParams(sica, new Position(line, 10))).join());
    report("lenses" + circumstance, () -> documents.codeLens(new CodeLensParams(sica)).join());
    report(
        "the peer, a request with no work" + circumstance,
        () ->
            documents
                .hover(
                    new HoverParams(new TextDocumentIdentifier("untitled:closed"), new Position()))
                .join());
  }

  private static void report(String name, Runnable request) {
    double[] millis = new double[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
      LockSupport.parkNanos(name.startsWith("edit") ? KEYSTROKE_NANOS : KEYSTROKE_NANOS / 5);
      millis[i] = 1e3 * Figures.secondsOf(request);
    }
    Figures.print(
        "%-48s median %5.1f ms, 95th percentile %5.1f ms",
        name, Figures.percentile(millis, 50), Figures.percentile(millis, 95));
  }
}
