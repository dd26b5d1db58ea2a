package org.hilger.report;

import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hilger.syntax.Names;

/** Keeps text as text in LaTeX, in ASCII and with the base fonts alone. */
final class LatexText {
  /** Each entry is a character, followed by how to write it. */
  private static final Map<Integer, String> WORDS =
      table(
          "\\\\textbackslash{} {\\{ }\\} $\\$ &\\& #\\# %\\% _\\textunderscore{} ^\\textasciicircum{} ~\\textasciitilde{} <\\textless{} >\\textgreater{} |\\textbar{} "
              + "[{[} ]{]} *{*} --{} `{`} \"{''} “{``} ”{''} „{,,} ‘{`} ’{'} –{--} —{---} …\\dots{} ß\\ss{} ø\\o{} Ø\\O{} æ\\ae{} Æ\\AE{} œ\\oe{} Œ\\OE{} ł\\l{} Ł\\L{} ı\\i{} §\\S{} ¿{?`} ¡{!`} \u00A0~");

  private static final Map<Integer, String> SYMBOLS =
      table(
          "−- ·\\cdot ×\\times ≤\\leq ≥\\geq ≠\\neq ≈\\approx ∈\\in ∉\\notin ∞\\infty →\\to ⇒\\Rightarrow ∅\\emptyset ∪\\cup ±\\pm ∂\\partial ∑\\sum ∫\\int √\\surd ‖\\| ′{}' "
              + "⊕\\oplus ⊖\\ominus ⊙\\odot ⌊\\lfloor ⌋\\rfloor ℝ\\mathbb{R} ℤ\\mathbb{Z} ℕ\\mathbb{N} ✓\\checkmark °^\\circ ς\\varsigma φ\\varphi ε\\varepsilon οo");

  private static final Map<Integer, String> ACCENTS =
      table(
          "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030Ar \u030BH \u030Cv \u0327c");
  private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₙ";
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵀⁿ";

  private LatexText() {}

  private static Map<Integer, String> table(String entries) {
    return Stream.of(entries.split(" ", -1))
        .collect(Collectors.toMap(entry -> entry.codePointAt(0), entry -> entry.substring(1)));
  }

  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .forEach(
            c ->
                out.append(
                    symbol(c)
                        .map(math -> "\\ensuremath{" + math + "}")
                        .orElseGet(() -> character(c))));
    return out.toString();
  }

  /** How to write a character in a formula, if it is one of mathematics. */
  static Optional<String> symbol(int c) {
    String plain =
        Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC)
            .replace('−', '-')
            .replace('∆', 'Δ');
    if (SUBSCRIPTS.indexOf(c) >= 0 || SUPERSCRIPTS.indexOf(c) >= 0) {
      return Optional.of((SUBSCRIPTS.indexOf(c) >= 0 ? "{}_{" : "{}^{") + plain + "}");
    }
    String known = SYMBOLS.getOrDefault(c, SYMBOLS.get(plain.codePointAt(0)));
    if (known != null || !plain.matches("[α-ωΑ-Ω]")) {
      return Optional.ofNullable(known);
    }
    int likeLatin = "ΑΒΕΖΗΙΚΜΝΟΡΤΧ".indexOf(plain);
    return Optional.of(
        likeLatin < 0
            ? "\\" + Names.spelledOut(plain)
            : "\\mathrm{" + "ABEZHIKMNOPTX".charAt(likeLatin) + "}");
  }

  /** A character that the fonts lack is shown by its number. */
  private static String character(int c) {
    String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKD);
    if (WORDS.containsKey(c) || Character.isWhitespace(c) || parts.equals(" ")) {
      return WORDS.getOrDefault(c, " ");
    }
    if ((c > ' ' && c < 127) || parts.matches("[A-Za-z0-9]+")) {
      return parts;
    }
    if (parts.matches("[A-Za-z].") && ACCENTS.containsKey((int) parts.charAt(1))) {
      return "\\" + ACCENTS.get((int) parts.charAt(1)) + "{" + parts.charAt(0) + "}";
    }
    return "{[U+%04X]}".formatted(c);
  }
}
