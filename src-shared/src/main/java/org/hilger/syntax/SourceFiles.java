package org.hilger.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;

/** Reads a text file, in whichever encoding it was saved. */
public final class SourceFiles {
  private static final int MAX_BYTES = 5_000_000;
  private static final int MAX_LARGE_BYTES = 100_000_000;
  private static final String TOO_LARGE = "a model file may have up to 5 MB";
  private static final String MARK = "\uFEFF";
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** A file that could not be read; the message says why, in words for the user. */
  public static final class Unreadable extends Exception {
    private final Code code;

    Unreadable(Code code, String reason) {
      super(reason);
      this.code = code;
    }

    public Diagnostic at(Span span, String file) {
      return Diagnostic.error(code, span, "cannot read " + file + ": " + getMessage());
    }
  }

  private SourceFiles() {}

  public static Source read(Path path) throws Unreadable {
    return read(path, MAX_BYTES, TOO_LARGE);
  }

  /** A table, or a model in another format. */
  public static Source readLarge(Path path) throws Unreadable {
    return read(path, MAX_LARGE_BYTES, "a data or SBML file may have up to 100 MB");
  }

  private static Source read(Path path, int limit, String tooLarge) throws Unreadable {
    if (!Files.isRegularFile(path)) {
      throw new Unreadable(
          Code.UNREADABLE_FILE, Files.exists(path) ? "it is not a file" : "there is no such file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      if (Files.size(path) > limit) {
        throw new Unreadable(Code.LIMIT_EXCEEDED, tooLarge);
      }
      // A file of the kernel's says that it is empty, and may never end.
      return Source.ofFile(path, decode(bytesOf(in, (int) Files.size(path))));

    } catch (AccessDeniedException e) {
      throw new Unreadable(Code.UNREADABLE_FILE, "permission denied");
    } catch (IOException e) {
      throw new Unreadable(Code.UNREADABLE_FILE, String.valueOf(e.getMessage()));
    }
  }

  private static byte[] bytesOf(InputStream in, int size) throws IOException {
    byte[] bytes = new byte[size];
    int read = in.readNBytes(bytes, 0, size);
    return read == size ? bytes : Arrays.copyOf(bytes, read);
  }

  /** Names that start with a dot are editors' locks and the like. */
  public static boolean isModel(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".hilger") && !name.startsWith(".") && !Files.isDirectory(file);
  }

  public static void requireSmall(int size) throws Unreadable {
    if (size > MAX_BYTES) {
      throw new Unreadable(Code.LIMIT_EXCEEDED, TOO_LARGE);
    }
  }

  static String decode(byte[] bytes) throws Unreadable {
    String text = new String(bytes, charsetOf(bytes));
    if (text.indexOf('\0') >= 0) {
      throw new Unreadable(Code.UNREADABLE_FILE, "it is not a text file");
    }
    return text.startsWith(MARK) ? text.substring(1) : text;
  }

  /** A new text in the encoding of a file's old bytes; nothing if that would lose any of them. */
  public static Optional<byte[]> encodeLike(byte[] old, String text) {
    Charset charset = charsetOf(old);
    String before = new String(old, charset);
    String mark = before.startsWith(MARK) ? MARK : "";
    return Arrays.equals(before.getBytes(charset), old)
        ? Optional.of((mark + text).getBytes(charset))
        : Optional.empty();
  }

  private static Charset charsetOf(byte[] bytes) {
    Charset charset = unicodeForm(bytes);
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer scrap = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = decoder.decode(in, scrap.clear(), true);
    } while (result.isOverflow());
    if (!result.isError()) {
      return charset;
    }
    // A byte-order mark vouches for the encoding, and the parser points at the damage.
    return new String(bytes, charset).startsWith(MARK) && charset.equals(StandardCharsets.UTF_8)
        ? charset
        : WINDOWS_1252;
  }

  /** By the byte-order mark, or else by where the zero bytes of Latin letters fall. */
  private static Charset unicodeForm(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
    if (start.equals("ÿþ\0\0") || start.equals("\0\0þÿ")) {
      return Charset.forName(start.startsWith("ÿ") ? "X-UTF-32LE-BOM" : "X-UTF-32BE-BOM");
    }
    if (start.startsWith("ÿþ") || start.startsWith("þÿ")) {
      return start.startsWith("ÿ") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) <= bytes.length / 8) {
      return StandardCharsets.UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }
}
