package org.hilger.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files change on disk, and the editor says nothing of it. */
class WatchingIT {
  private static final String PANEL =
      "{\"capabilities\": {}, \"initializationOptions\": {\"plotPanel\": true, \"outdatedNotices\": true}}";
  private static final String TANK = "timescale Z\nstate x = 0\nx^Δ = f\nsimulate to 1\n";

  @TempDir Path folder;

  private static String rows(Session session, String uri) throws Exception {
    return session
        .command("hilger.simulate", Map.of("uri", uri))
        .getAsJsonObject()
        .get("rows")
        .toString();
  }

  private static void awaitNotice(Session session, String uri) throws InterruptedException {
    session.await("hilger/outdated", params -> params.get("uri").getAsString().equals(uri));
  }

  @Test
  void aTableOfAnyNameIsFollowedThroughItsLife() throws Exception {
    Path table = folder.resolve("data/rates.prn");
    String uri = folder.resolve("model.hilger").toUri().toString();
    try (Session session = new Session("{\"capabilities\": {}}")) {
      session.open(uri, "data f = \"data/rates.prn\" column \"v\"\ncheck f < 5");
      session.awaitDiagnostics(uri, "no such file");
      Files.createDirectory(table.getParent());
      Files.writeString(table, "t,v\n0,1\n9,1\n");
      session.awaitDiagnostics(uri, "[]");
      Files.writeString(table, "t,v\n0,7\n9,7\n");
      session.awaitDiagnostics(uri, "check-failed");
      Files.move(table.getParent(), folder.resolve("elsewhere"));
      session.awaitDiagnostics(uri, "no such file");
      assertThat(session.unread()).doesNotContain("hilger/outdated");
    }
  }

  @Test
  void aRunIsFollowedThoughItsModelIsClosedOrCannotRun() throws Exception {
    Path base = folder.resolve("base.hilger");
    Path model =
        Files.writeString(folder.resolve("model.hilger"), "extends \"base.hilger\"\n" + TANK);
    String uri = model.toUri().toString();
    try (Session session = new Session(PANEL)) {
      assertThatThrownBy(() -> rows(session, uri)).hasMessageContaining("no such file");
      Files.writeString(base, "param f = 2");
      awaitNotice(session, uri);
      assertThat(rows(session, uri)).endsWith("2.0]]");
      session.open(base.toUri().toString(), "param f = 3");
      awaitNotice(session, uri);
      assertThat(rows(session, uri)).endsWith("3.0]]");
      Files.writeString(model, "param f = 4\n" + TANK);
      awaitNotice(session, uri);
      assertThat(rows(session, uri)).endsWith("4.0]]");
    }
  }

  @Test
  void aRunThatCameBeforeItsUntitledTextIsOutdatedByIt() throws Exception {
    String uri = "untitled:Untitled-1";
    try (Session session = new Session(PANEL)) {
      assertThatThrownBy(() -> rows(session, uri)).hasMessageContaining("neither open nor a file");
      session.open(uri, "param f = 2\n" + TANK);
      awaitNotice(session, uri);
      assertThat(rows(session, uri)).endsWith("2.0]]");
    }
  }

  @Test
  void onlyAChangeOfTextOutdatesARun() throws Exception {
    String text = "param f = 2\n" + TANK;
    String uri = Files.writeString(folder.resolve("model.hilger"), text).toUri().toString();
    try (Session session = new Session(PANEL)) {
      rows(session, uri);
      session.open(uri, text);
      session.open(folder.resolve("other.hilger").toUri().toString(), "param f = 9");
      session.lenses(uri);
      assertThat(session.unread()).doesNotContain("hilger/outdated");
      session.change(uri, 2, "param f = 5\n" + TANK);
      assertThat(rows(session, uri)).endsWith("5.0]]");
      session.close(uri);
      awaitNotice(session, uri);
      assertThat(rows(session, uri)).endsWith("2.0]]");
    }
  }
}
