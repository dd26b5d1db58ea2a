package org.hilger.lsp;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.hilger.editing.Colour;
import org.hilger.editing.Heading;
import org.hilger.editing.Hint;

/** What an editor draws in and beside the text: colours, hints and the outline. */
final class Annotations {
  /**
   * Standard types, so that every theme tells them apart, in the order of the kinds. A state is a
   * function of time.
   */
  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          List.of(
              "function",
              "enumMember",
              "variable",
              "keyword",
              "number",
              "string",
              "comment",
              "namespace"),
          List.of("declaration"));

  private static final List<Colour.Kind> KINDS = List.of(Colour.Kind.values());

  private Annotations() {}

  static SemanticTokens colours(Known known, Editor editor) {
    List<Integer> data = new ArrayList<>();
    Position before = new Position(0, 0);
    for (Colour colour :
        editor.hasGrammar() ? Colour.ofNames(known.model()) : Colour.ofAll(known.model())) {
      Position start = Positions.rangeOf(colour.span()).getStart();
      int down = start.getLine() - before.getLine();
      data.addAll(
          List.of(
              down,
              start.getCharacter() - (down == 0 ? before.getCharacter() : 0),
              colour.span().end() - colour.span().start(),
              KINDS.indexOf(colour.kind()),
              colour.declares() ? 1 : 0));
      before = start;
    }
    return new SemanticTokens(data);
  }

  static List<InlayHint> hints(Known known, Range range) {
    List<InlayHint> hints = new ArrayList<>();
    for (Hint hint :
        Hint.of(
            known.model(),
            known.findings(),
            known.offsetOf(range.getStart()),
            known.offsetOf(range.getEnd()))) {
      InlayHint converted =
          new InlayHint(
              Positions.positionOf(hint.offset(), known.snapshot().source()),
              Either.forLeft(hint.text()));
      converted.setPaddingLeft(true);
      converted.setTooltip(hint.meaning());
      hints.add(converted);
    }
    return hints;
  }

  @SuppressWarnings("deprecation") // A client without nested symbols takes only the older kind.
  static List<Either<SymbolInformation, DocumentSymbol>> outline(Known known, Editor editor) {
    List<Either<SymbolInformation, DocumentSymbol>> outline = new ArrayList<>();
    for (Heading heading : Heading.of(known.model())) {
      SymbolKind kind =
          switch (heading.kind()) {
            case "param" -> SymbolKind.Constant;
            case "state" -> SymbolKind.Field;
            case "let" -> SymbolKind.Variable;
            case "equation" -> SymbolKind.Function;
            case "simulate" -> editor.takesAnySymbolKind() ? SymbolKind.Event : SymbolKind.Method;
            case "timescale" -> SymbolKind.Module;
            default -> SymbolKind.Boolean;
          };
      Range range = Positions.rangeOf(heading.span());
      outline.add(
          editor.takesNestedSymbols()
              ? Either.forRight(
                  new DocumentSymbol(
                      heading.name(),
                      kind,
                      range,
                      Positions.rangeOf(heading.focus()),
                      heading.detail()))
              : Either.forLeft(
                  new SymbolInformation(
                      heading.name(), kind, new Location(known.snapshot().uri(), range))));
    }
    return outline;
  }
}
