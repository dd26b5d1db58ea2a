package org.hilger.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** A file that takes the place of its target only once it is complete. */
final class OutputFile implements AutoCloseable {
  private final Path target;
  private final Path draft;
  private final OutputStream bytes;
  private final Writer writer;

  OutputFile(Path named) throws IOException {
    if (Files.exists(named) && !Files.isRegularFile(named)) {
      throw new IOException("it is not a file");
    }
    // Writing through a symbolic link keeps the link.
    target = Files.exists(named) ? named.toRealPath() : named.toAbsolutePath();
    draft = target.resolveSibling(".hilger-" + ProcessHandle.current().pid() + ".part");
    bytes = Files.newOutputStream(draft);
    writer = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
    draft.toFile().deleteOnExit();
  }

  static String reason(IOException problem) {
    if (problem instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    if (problem instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        problem instanceof FileSystemException system ? system.getReason() : problem.getMessage());
  }

  Writer writer() {
    return writer;
  }

  void write(byte[] content) throws IOException {
    bytes.write(content);
  }

  void commit() throws IOException {
    writer.close();
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try (writer) {
      Files.deleteIfExists(draft);
    }
  }
}
