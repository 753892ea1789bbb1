package dev.fepa.io.internal.sbml;

import static dev.fepa.io.internal.Source.shown;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses a document into the {@link Element}s that its {@link Grammar} keeps. */
final class XmlTree {
  private static final String[] NO_ATTRIBUTES = {};
  private static final Set<String> WITH_TEXT = Set.of("ci", "cn", "csymbol");

  /** What the JDK puts between the place of a fault and its reason. */
  private static final String REASON = "Message: ";

  private final Source source;
  private final XMLStreamReader in;
  private final Deque<Element> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private boolean isInMath;
  private int namespaces;

  private XmlTree(Source source, XMLStreamReader in) {
    this.source = source;
    this.in = in;
  }

  /** The {@code <sbml>} element. */
  static Element parse(Source source) {
    refuseDoctype(source.text);
    checkNamespacesOfEachTag(source);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // These differ between versions of Java. Without a DTD, no entity is longer than its name.
    for (String limit :
        List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, 0);
    }
    try {
      return new XmlTree(source, factory.createXMLStreamReader(new StringReader(source.text)))
          .read();
    } catch (XMLStreamException e) {
      throw malformed(source, e);
    }
  }

  /** Even with DTDs off the parser scans one, and prints to the console if it is cut short. */
  private static void refuseDoctype(String text) {
    int at = text.indexOf('<');
    while (at >= 0 && (text.startsWith("<?", at) || text.startsWith("<!--", at))) {
      int end =
          text.startsWith("<?", at) ? text.indexOf("?>", at + 2) : text.indexOf("-->", at + 4);
      at = end < 0 ? end : text.indexOf('<', end);
    }
    if (text.regionMatches(true, at, "<!DOCTYPE html", 0, "<!DOCTYPE html".length())) {
      throw new TextFault(at, "This is not SBML. It is a web page, so fetch the model again");
    }
    if (text.startsWith("<!", at)) {
      throw new TextFault(
          at, "SBML has no DOCTYPE, and Fepa never follows a DTD or its entities. Remove it");
    }
  }

  /** The parser takes quadratic time over the namespaces of one tag, before it reports the tag. */
  private static void checkNamespacesOfEachTag(Source source) {
    int count = 0;
    int tagEnd = 0;
    for (int at = source.text.indexOf("xmlns");
        at >= 0;
        at = source.text.indexOf("xmlns", at + 1)) {
      if (at > tagEnd && tagEnd >= 0) {
        count = 0;
        tagEnd = source.text.indexOf('<', at);
      }
      source.check(Limit.XML_NAMESPACES, ++count, at);
    }
  }

  private static TextFault malformed(Source source, XMLStreamException e) {
    String message = String.valueOf(e.getMessage());
    String reason =
        message.substring(message.contains(REASON) ? message.indexOf(REASON) + REASON.length() : 0);
    String text = source.text.stripTrailing();
    int at = e.getLocation() == null ? 0 : Math.min(offset(source, e.getLocation()), text.length());
    boolean isCutShort =
        text.indexOf('>', at) < 0 && !text.endsWith("sbml>") && !text.contains("</sbml>");
    return new TextFault(
        at,
        isCutShort
            ? "The file is cut short: it ends before </sbml>. Fetch or save it again"
            : "This is not well-formed XML. " + Ascii.truncate(reason.strip(), 200, "..."));
  }

  private static int offset(Source source, Location place) {
    return source.offset(place.getLineNumber(), place.getColumnNumber());
  }

  private Element read() throws XMLStreamException {
    in.nextTag();
    Element root = element();
    Grammar grammar = new Grammar(in, root);
    open.push(root);
    while (in.hasNext()) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        start(grammar);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        end();
      } else if (isInMath && in.isCharacters()) {
        characters();
      }
    }
    return root;
  }

  private int next() throws XMLStreamException {
    int event = in.next();
    if (in.isStartElement() || in.isEndElement()) {
      namespaces += (in.isStartElement() ? 1 : -1) * in.getNamespaceCount();
      source.check(Limit.XML_NAMESPACES, namespaces, open.element().at);
    }
    return event;
  }

  private void start(Grammar grammar) throws XMLStreamException {
    Element parent = open.element();
    Element element = element();
    if (!grammar.keeps(in, parent, element, isInMath)) {
      skip(element);
    } else if (element.tag.equals("sep") && parent.tag.equals("cn")) {
      text.append(Element.SEPARATOR);
      skip(element);
    } else if (WITH_TEXT.contains(parent.tag) || (isInMath && element.tag.equals("math"))) {
      throw element.fault("<%s> cannot stand in <%s>", shown(element.tag), shown(parent.tag));
    } else {
      source.check(Limit.XML_DEPTH, open.size() + 1, element.at);
      source.spend(Limit.XML_ELEMENTS, 1, element.at);
      parent.add(element);
      open.push(element);
      isInMath |= element.tag.equals("math");
    }
  }

  private void end() {
    Element element = open.pop();
    element.text = text.toString().strip();
    text.setLength(0);
    isInMath &= !element.tag.equals("math");
  }

  private void characters() {
    Element element = open.element();
    if (WITH_TEXT.contains(element.tag)) {
      text.append(in.getText());
    } else if (!in.isWhiteSpace()) {
      throw element.fault(
          "The text %s stands loose in <%s>. Put it in <ci> or <cn>",
          shown(in.getText().strip()), shown(element.tag));
    }
  }

  private void skip(Element element) throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        source.check(Limit.XML_DEPTH, open.size() + ++depth, element.at);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      }
    }
  }

  /** The element that the parser has just read the start tag of, without foreign attributes. */
  private Element element() {
    Checks.notInterrupted();
    List<String> attributes = new ArrayList<>();
    for (int i = 0; i < in.getAttributeCount(); i++) {
      if (Strings.isNullOrEmpty(in.getAttributeNamespace(i))) {
        attributes.add(in.getAttributeLocalName(i));
        attributes.add(in.getAttributeValue(i));
      }
    }
    int at = source.text.lastIndexOf('<', offset(source, in.getLocation()) - 1);
    return new Element(in.getLocalName(), Math.max(at, 0), attributes.toArray(NO_ATTRIBUTES));
  }
}
