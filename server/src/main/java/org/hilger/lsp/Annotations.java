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
import org.hilger.editing.Heading;
import org.hilger.editing.Hint;
import org.hilger.editing.Navigation;
import org.hilger.syntax.Statement;

/** What an editor draws in and beside the text: colours, hints and the outline. */
final class Annotations {
  /** Standard kinds, so that every theme tells them apart. A state is a function of time. */
  private static final List<Statement.Role> ROLES =
      List.of(Statement.Role.STATE, Statement.Role.PARAM, Statement.Role.LET);

  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          List.of("function", "enumMember", "variable"), List.of("declaration"));

  private Annotations() {}

  static SemanticTokens colours(Known known) {
    List<Integer> data = new ArrayList<>();
    Position before = new Position(0, 0);
    for (Navigation.Mention mention : Navigation.mentions(known.model())) {
      Position start = Positions.rangeOf(mention.span()).getStart();
      int down = start.getLine() - before.getLine();
      data.addAll(
          List.of(
              down,
              start.getCharacter() - (down == 0 ? before.getCharacter() : 0),
              mention.span().end() - mention.span().start(),
              ROLES.indexOf(mention.symbol().role()),
              mention.span().equals(mention.symbol().span()) ? 1 : 0));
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
            case "simulate" -> SymbolKind.Event;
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
