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
import java.util.Locale;
import java.util.stream.Stream;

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

  /** The file's extension, which must be one of these. */
  static String formatOf(Path file, String... formats) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Stream.of(formats)
        .filter(format -> name.endsWith("." + format))
        .findFirst()
        .orElseThrow(
            () ->
                new Misuse("the name " + file + " must end in ." + String.join(" or .", formats)));
  }

  static void write(Path target, String text) {
    try (OutputFile out = new OutputFile(target)) {
      out.writer().write(text);
      out.commit();
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  static Misuse unwritable(Path target, IOException problem) {
    return new Misuse("cannot write " + target + ": " + reason(problem));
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
