package org.hilger.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The server's size along 10,000 edits, each verified, and 1,000 runs. */
final class ServerMemory {
  private static final List<String> MODELS =
      List.of("sica-morocco", "saiqh-portugal", "sica-seasonal");

  private ServerMemory() {}

  static void run() throws IOException {
    try (Client client = new Client()) {
      MODELS.forEach(model -> client.open(model, Client.textOf(model)));
      MODELS.forEach(client::awaitVerdicts);
      report(client, 0);
      for (int edit = 1; edit <= 10_000; edit++) {
        String model = MODELS.get(edit % MODELS.size());
        client.edit(model, Client.textOf(model));
        client.awaitVerdicts(model);
        if (edit % 10 == 0) {
          client.command("hilger.simulate", model).join();
        }
        if (edit % 2_500 == 0) {
          report(client, edit);
        }
      }
    }
  }

  private static void report(Client client, int edits) {
    String pid = Long.toString(client.process.pid());
    String status = Programs.read("/proc/" + pid + "/status");
    String counters =
        Programs.output(
            Path.of(Programs.JAVA).resolveSibling("jcmd").toString(), pid, "PerfCounter.print");
    Figures.print(
        "After %5d edits: %d MB resident, %d classes, %d threads",
        edits,
        number(status, "VmRSS:") / 1024,
        number(counters, "java.cls.loadedClasses=")
            + number(counters, "java.cls.sharedLoadedClasses=")
            - number(counters, "java.cls.unloadedClasses="),
        number(counters, "java.threads.live="));
  }

  private static long number(String text, String label) {
    return Pattern.compile(Pattern.quote(label) + "\\s*(\\d+)")
        .matcher(text)
        .results()
        .mapToLong(match -> Long.parseLong(match.group(1)))
        .findFirst()
        .orElseThrow();
  }
}
