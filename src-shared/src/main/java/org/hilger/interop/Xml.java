package org.hilger.interop;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hilger.diagnostic.Cancellation;
import org.hilger.diagnostic.Code;
import org.hilger.diagnostic.DiagnosticException;
import org.hilger.diagnostic.Source;
import org.hilger.diagnostic.Span;

/** An XML element, with its place. No DTD or external entity is ever read. */
record Xml(
    String namespace,
    String name,
    Map<String, String> attributes,
    List<Xml> children,
    StringBuilder text,
    Span span) {
  private static final int MAX_DEPTH = 2_000;

  /** The text of a number such as 1{@code <sep/>}3 has this in place of the element. */
  static final String SEPARATOR = "|";

  /** An attribute from another namespace has that before its name, and a space. */
  static Xml parse(Source source) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Nothing may stand before the declaration, but pasted text often has a blank line there.
    String text = source.text().replaceFirst("^(\\s+)(<\\?xml[^>]*>)", "$2$1");
    int doctype = text.indexOf("<!DOCTYPE");
    if (doctype >= 0 && !text.substring(0, doctype).contains("<sbml")) {
      throw Importer.unsupported(
          new Span(source, doctype, doctype + 9),
          "a file with a DOCTYPE: SBML has none, and Hilger reads no DTD or entity");
    }
    try {
      return read(factory.createXMLStreamReader(new StringReader(text)), source);
    } catch (XMLStreamException e) {
      int place = e.getLocation() == null ? 0 : offsetOf(e.getLocation(), source);
      throw Importer.malformed(
          new Span(source, place, place),
          "this is no well-formed XML: "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
    }
  }

  private static Xml read(XMLStreamReader in, Source source) throws XMLStreamException {
    Xml document =
        new Xml("", "", Map.of(), new ArrayList<>(), new StringBuilder(), new Span(source, 0, 0));
    Deque<Xml> open = new ArrayDeque<>(List.of(document));
    while (in.hasNext()) {
      Cancellation.check();
      int event = in.next();
      Xml parent = open.getFirst();
      if (event == XMLStreamConstants.START_ELEMENT) {
        Xml element = element(in, source);
        parent.text.append(element.name.equals("sep") ? SEPARATOR : "");
        // What people and tools say about a model can be far larger than the model.
        if (!parent.name.equals("annotation")
            || element.namespace.equals(SbmlWriter.OWN_NAMESPACE)
            || element.namespace.startsWith(MathMlReader.FUNCTION_MARKS)) {
          parent.children.add(element);
        }
        open.push(element);
        if (open.size() > MAX_DEPTH) {
          throw new DiagnosticException(
              Code.LIMIT_EXCEEDED, element.span, "this is nested more than 2,000 levels deep");
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (in.isCharacters() && !in.isWhiteSpace()) {
        parent.text.append(in.getText());
      }
    }
    return document.children.get(0);
  }

  private static Xml element(XMLStreamReader in, Source source) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < in.getAttributeCount(); i++) {
      String namespace = Objects.requireNonNullElse(in.getAttributeNamespace(i), "");
      attributes.put(
          (namespace + " " + in.getAttributeLocalName(i)).strip(), in.getAttributeValue(i).strip());
    }
    int start = Math.max(0, source.text().lastIndexOf('<', offsetOf(in.getLocation(), source) - 1));
    Span tag =
        new Span(
            source,
            start,
            Math.min(source.text().length(), start + 1 + in.getLocalName().length()));
    return new Xml(
        Objects.requireNonNullElse(in.getNamespaceURI(), ""),
        in.getLocalName(),
        Map.copyOf(attributes),
        new ArrayList<>(),
        new StringBuilder(0),
        tag);
  }

  private static int offsetOf(Location place, Source source) {
    int line =
        Math.max(0, Math.min(place.getLineNumber() - 1, source.lineOf(source.text().length())));
    return Math.min(
        source.lineEnd(line), source.lineStart(line) + Math.max(0, place.getColumnNumber() - 1));
  }

  /** "" if it is missing. */
  String get(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  String require(String attribute) {
    if (get(attribute).isEmpty()) {
      throw Importer.malformed(span, "this " + name + " has no " + attribute);
    }
    return get(attribute);
  }

  boolean isSet(String flag) {
    return switch (get(flag)) {
      case "true", "1" -> true;
      case "false", "0", "" -> false;
      default -> throw Importer.malformed(span, flag + " must be true or false");
    };
  }

  Optional<Xml> child(String wanted) {
    return children.stream().filter(child -> child.name.equals(wanted)).findFirst();
  }

  /** Level 3 Version 2 lets any element go without one. */
  boolean hasFormula() {
    return child("math").filter(math -> !math.parts().isEmpty()).isPresent();
  }

  /** What a list such as listOfSpecies holds. */
  List<Xml> items(String list) {
    return children.stream()
        .filter(child -> child.name.equals(list))
        .flatMap(child -> child.parts().stream())
        .toList();
  }

  /** The children that bear on the mathematics. */
  List<Xml> parts() {
    return children.stream()
        .filter(child -> !child.name.startsWith("annotation") && !child.name.equals("notes"))
        .toList();
  }

  String allText() {
    return (text + " " + children.stream().map(Xml::allText).collect(Collectors.joining(" ")))
        .strip();
  }
}
