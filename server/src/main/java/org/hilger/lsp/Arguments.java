package org.hilger.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Reading a command's one object, and refusing a wrong one. */
final class Arguments {
  private Arguments() {}

  static String text(JsonObject argument, String field) {
    if (argument.get(field) instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw invalid("the command takes one object, with a string \"" + field + "\"");
  }

  static RuntimeException noDocument(String uri) {
    return invalid(uri + " is neither open nor a file that can be read");
  }

  static RuntimeException invalid(String message) {
    return Futures.error(ResponseErrorCode.InvalidParams, message);
  }
}
