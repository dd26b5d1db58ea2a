package org.hilger.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which files a rename reaches. */
class RenamingIT {
  private static final String BASE = "param rate = 1\n";

  @TempDir Path folder;
  private Path base;

  @BeforeEach
  void writeBase() throws IOException {
    base = write("project/bases/base.hilger", BASE);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private String heir(String name) throws IOException {
    Path target = folder.resolve(name).getParent().relativize(base);
    return uri(write(name, "extends \"" + target + "\"\ncheck rate > 0\n"));
  }

  private static String uri(Path path) {
    return path.toUri().toString();
  }

  private List<Map<String, String>> folders(String name) {
    return List.of(Map.of("uri", uri(folder.resolve(name)), "name", name));
  }

  private static String greeting(String field, Object value) {
    return new Gson().toJson(Map.of("capabilities", Map.of(), field, value));
  }

  private Set<String> renamedFiles(Session session) throws Exception {
    Map<String, Object> params =
        Map.of(
            "textDocument", Map.of("uri", uri(base)),
            "position", Map.of("line", 0, "character", 7),
            "newName", "k");
    return session
        .ask("textDocument/rename", params)
        .getAsJsonObject()
        .getAsJsonObject("changes")
        .keySet();
  }

  @ParameterizedTest
  @ValueSource(strings = {"workspaceFolders", "rootUri", "rootPath"})
  void theWorkspaceIsSearchedHoweverItIsNamed(String field) throws Exception {
    String heir = heir("project/studies/2024/heir.hilger");
    Path project = folder.resolve("project");
    Map<String, Object> names =
        Map.of(
            "workspaceFolders", folders("project"),
            "rootUri", "file://localhost" + project.toUri().getRawPath(),
            "rootPath", project.toString());
    try (Session session = new Session(greeting(field, names.get(field)))) {
      session.open(uri(base), BASE);
      assertThat(renamedFiles(session)).containsExactlyInAnyOrder(uri(base), heir);
    }
  }

  @Test
  void foldersComeAndGo() throws Exception {
    String first = heir("first/heir.hilger");
    String second = heir("second/heir.hilger");
    try (Session session = new Session()) {
      assertThat(session.initialize(greeting("workspaceFolders", folders("first"))).toString())
          .contains("\"changeNotifications\":true");
      session.open(uri(base), BASE);
      assertThat(renamedFiles(session)).containsExactlyInAnyOrder(uri(base), first);
      session.tell(
          "workspace/didChangeWorkspaceFolders",
          Map.of("event", Map.of("added", folders("second"), "removed", folders("first"))));
      assertThat(renamedFiles(session)).containsExactlyInAnyOrder(uri(base), second);
    }
  }

  @Test
  void anUntitledHeirIsRenamedAndAFileBehindALinkOnce() throws Exception {
    heir("project/studies/heir.hilger");
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("project"));
    Files.createSymbolicLink(folder.resolve("project/studies/circle"), link);
    try (Session session = new Session(greeting("rootUri", uri(link)))) {
      session.open(uri(base), BASE + "check rate < 2\n");
      session.open("untitled:1", "extends \"" + base + "\"\ncheck rate > 0");
      assertThat(renamedFiles(session))
          .containsExactlyInAnyOrder(
              uri(base), "untitled:1", uri(link.resolve("studies/heir.hilger")));
      assertThat(session.unread()).doesNotContain("window/showMessage");
    }
  }

  @Test
  void aFileThatCannotBeSearchedIsNamed() throws Exception {
    write("project/studies/huge.hilger", "#".repeat(5_000_001));
    try (Session session = new Session(greeting("workspaceFolders", folders("project")))) {
      session.open(uri(base), BASE);
      assertThat(renamedFiles(session)).containsExactly(uri(base));
      assertThat(session.await("window/showMessage", any -> true).toString())
          .contains("may have been missed", "huge.hilger could not be read");
    }
  }
}
