package org.hilger.lsp;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Fix;
import org.hilger.editing.Draft;
import org.hilger.editing.Fixes;

/** The fixes for the findings in a range, and the way to each one's explanation. */
final class Actions {
  /** A selection of a whole broken file must not start a search for each line. */
  private static final int MAX_FINDINGS = 8;

  private Actions() {}

  static List<Either<Command, CodeAction>> of(
      Known known, CodeActionParams params, Documents documents, Editor editor) {
    List<String> only =
        Objects.requireNonNullElse(params.getContext().getOnly(), List.of(CodeActionKind.QuickFix));
    if (!only.contains(CodeActionKind.QuickFix) || !editor.takesFixes()) {
      return List.of();
    }
    int from = known.offsetOf(params.getRange().getStart());
    int to = known.offsetOf(params.getRange().getEnd());
    List<org.hilger.diagnostic.Diagnostic> findings =
        known
            .findings()
            .map(Findings::diagnostics)
            .orElseGet(known.analysis()::diagnostics)
            .stream()
            .filter(finding -> finding.span().start() <= to && from <= finding.span().end())
            .limit(MAX_FINDINGS)
            .toList();
    Draft draft = new Draft(known.analysis(), documents::read);
    Map<String, CodeAction> actions = new LinkedHashMap<>();
    for (var finding : findings) {
      for (Fix fix : known.snapshot().fixesOf(finding, () -> Fixes.of(draft, finding))) {
        CodeAction action = quickFix(fix.title());
        action.setEdit(documents.links().convert(fix.edits()));
        action.setDiagnostics(
            Positions.convert(List.of(finding), known.snapshot(), documents.links(), editor));
        actions.putIfAbsent(fix.title() + fix.edits(), action);
      }
    }
    for (var finding : findings) {
      CodeAction action = quickFix("Explain " + finding.code().id());
      action.setCommand(
          new Command(
              action.getTitle(), Workspace.EXPLAIN, List.of(Map.of("code", finding.code().id()))));
      actions.putIfAbsent(action.getTitle(), action);
    }
    return actions.values().stream().map(Either::<Command, CodeAction>forRight).toList();
  }

  private static CodeAction quickFix(String title) {
    CodeAction action = new CodeAction(title);
    action.setKind(CodeActionKind.QuickFix);
    return action;
  }
}
