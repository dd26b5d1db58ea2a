package org.hilger.lsp;

import java.util.Optional;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.MessageIssue;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** The stages of a connection, and which messages each one takes. */
enum Lifecycle {
  STARTING,
  SERVING,
  SHUT_DOWN;

  /** Why a message is out of turn. A request gets this as its answer; any other is dropped. */
  Optional<MessageIssue> objectionTo(Message message) {
    if (message instanceof RequestMessage request) {
      return objectionTo(request.getMethod());
    }
    return message instanceof NotificationMessage news && !"exit".equals(news.getMethod())
        ? objectionTo(news.getMethod())
        : Optional.empty();
  }

  private Optional<MessageIssue> objectionTo(String method) {
    boolean greets = "initialize".equals(method);
    return switch (this) {
      case STARTING ->
          greets
              ? Optional.empty()
              : objection(
                  ResponseErrorCode.ServerNotInitialized, "The first request must be initialize.");
      case SERVING ->
          greets
              ? objection(ResponseErrorCode.InvalidRequest, "The server is initialized already.")
              : Optional.empty();
      case SHUT_DOWN ->
          objection(
              ResponseErrorCode.InvalidRequest, "The server has shut down, and waits for exit.");
    };
  }

  private static Optional<MessageIssue> objection(ResponseErrorCode code, String text) {
    return Optional.of(new MessageIssue(text, code.getValue()));
  }
}
