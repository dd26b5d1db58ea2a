package org.hilger.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.RunJob;
import org.hilger.analysis.RunRequest;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Source;
import org.hilger.model.Overrides;
import org.hilger.syntax.Parser;
import org.hilger.syntax.SourceFiles;
import org.hilger.syntax.Statement;
import org.jspecify.annotations.Nullable;

/**
 * The argument of a command about a run: which model, which of its runs, and what is changed in it.
 */
record RunArgument(String uri, Analysis analysis, int run) {
  static RunArgument of(JsonObject argument, Documents documents) {
    return of(argument, documents, new Inputs(documents::read));
  }

  /** Notes in {@code inputs} what it reads, even if it then throws. */
  static RunArgument of(JsonObject argument, Documents documents, Inputs inputs) {
    String uri = Arguments.text(argument, "uri");
    Analysis analysis = inputs.analyse(sourceOf(uri, documents, inputs), overrides(argument));
    return new RunArgument(
        uri, analysis, runIndex(argument.get("run"), analysis.model().runs().size()));
  }

  /** The same run as the text alone gives it. */
  static RunArgument asWritten(JsonObject argument, Documents documents) {
    JsonObject plain = argument.deepCopy();
    plain.remove("set");
    plain.remove("timescale");
    return of(plain, documents);
  }

  RunJob job() {
    return new RunJob(analysis, RunRequest.inEditor(run));
  }

  private static Source sourceOf(String uri, Documents documents, Inputs inputs) {
    Optional<Path> file = Uris.pathOf(uri);
    if (file.isEmpty()) {
      return documents.find(uri).orElseThrow(() -> Arguments.noDocument(uri)).source();
    }
    try {
      return inputs.read(file.get());
    } catch (SourceFiles.Unreadable e) {
      throw Arguments.invalid("cannot read " + file.get() + ": " + e.getMessage());
    }
  }

  private static int runIndex(@Nullable JsonElement run, int runs) {
    if (run == null || run.isJsonNull()) {
      return 0;
    }
    double index =
        run instanceof JsonPrimitive number && number.isNumber() ? number.getAsDouble() : -1;
    if (index < 0 || index >= runs || index != Math.rint(index)) {
      throw Arguments.invalid(
          "\"run\" counts from 0, and this model has " + runs + (runs == 1 ? " run" : " runs"));
    }
    return (int) index;
  }

  private static Overrides overrides(JsonObject argument) {
    JsonElement set =
        argument.has("set") && !argument.get("set").isJsonNull()
            ? argument.get("set")
            : new JsonObject();
    if (!(set instanceof JsonObject values)
        || !values.asMap().values().stream().allMatch(JsonElement::isJsonPrimitive)) {
      throw Arguments.invalid("\"set\" takes an object of names and numbers");
    }
    List<Diagnostic> errors = new ArrayList<>();
    List<Statement.Setting> settings = new ArrayList<>();
    values
        .asMap()
        .forEach(
            (name, value) ->
                Parser.setting(Source.ofText("set", name + " = " + value.getAsString()), errors)
                    .ifPresent(settings::add));
    Optional<Statement.Scale> scale =
        Optional.ofNullable(argument.get("timescale"))
            .map(
                unused ->
                    Parser.timescale(
                        Source.ofText("timescale", Arguments.text(argument, "timescale")), errors));
    if (!errors.isEmpty()) {
      throw Arguments.invalid(
          "in \"" + errors.get(0).span().source().name() + "\": " + errors.get(0).message());
    }
    return new Overrides(settings, Map.of(), scale);
  }
}
