package org.hilger.lsp;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.MessageIssue;

/**
 * Cuts the editor's stream into messages, and skips what is none. After one malformed message,
 * LSP4J's own reader can lose its place for good.
 */
final class MessageReader {
  /** Far more than the largest model, also with every character escaped. */
  private static final int MAX_MESSAGE_BYTES = 100_000_000;

  private static final int MAX_HEADER_CHARS = 1_000;
  private static final Pattern LENGTH =
      Pattern.compile("(?is).*content-length: *(\\d{1,9}) *\r?\n.*");

  private final InputStream in;
  private final RemoteEndpoint endpoint;
  private final Supplier<Lifecycle> stage;

  MessageReader(InputStream in, RemoteEndpoint endpoint, Supplier<Lifecycle> stage) {
    this.in = new BufferedInputStream(in);
    this.endpoint = endpoint;
    this.stage = stage;
  }

  void readToEnd() throws IOException {
    for (int length = nextLength(); length > 0; length = nextLength()) {
      try {
        deliver(new String(in.readNBytes(length), StandardCharsets.UTF_8));
      } catch (RuntimeException | StackOverflowError e) {
        System.err.println("hilger: skipped a malformed message: " + e);
      }
    }
  }

  private void deliver(String json) {
    try {
      deliver(endpoint.getJsonHandler().parseMessage(json), List.of());
    } catch (MessageIssueException e) {
      deliver(e.getRpcMessage(), e.getIssues());
    }
  }

  private void deliver(Message message, List<MessageIssue> flaws) {
    List<MessageIssue> issues = stage.get().objectionTo(message).map(List::of).orElse(flaws);
    if (issues.isEmpty()) {
      endpoint.consume(message);
    } else {
      endpoint.handle(message, issues);
    }
  }

  /** Reads past the next header with a usable length; −1 at the end of the stream. */
  private int nextLength() throws IOException {
    StringBuilder header = new StringBuilder();
    int lineLength = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next == '\n' && lineLength == 0) {
        Matcher field = LENGTH.matcher(header);
        int length = field.matches() ? Integer.parseInt(field.group(1)) : 0;
        if (length > 0 && length <= MAX_MESSAGE_BYTES) {
          return length;
        }
        System.err.println("hilger: skipped a message without a usable Content-Length");
        header.setLength(0);
      }
      lineLength = next == '\n' ? 0 : lineLength + (next == '\r' ? 0 : 1);
      header.append((char) next);
      if (header.length() > 2 * MAX_HEADER_CHARS) {
        header.delete(0, MAX_HEADER_CHARS);
      }
    }
    return -1;
  }
}
