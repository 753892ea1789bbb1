package dev.fepa.ode.internal.sbml;

import com.google.common.collect.ObjectArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A small tree of XML, built for one species, rule or reaction and then written. */
final class XmlElement {
  final String tag;
  final List<XmlElement> children = new ArrayList<>(0);
  String text = "";
  private String[] attributes;

  /** The attributes are names and values in turn. One whose value is empty is left out. */
  XmlElement(String tag, String... attributes) {
    this.tag = tag;
    this.attributes = attributes;
  }

  XmlElement set(String attribute, Object value) {
    attributes =
        ObjectArrays.concat(attributes, new String[] {attribute, value.toString()}, String.class);
    return this;
  }

  XmlElement text(String content) {
    text = content;
    return this;
  }

  XmlElement add(XmlElement child) {
    children.add(child);
    return this;
  }

  XmlElement addAll(List<XmlElement> more) {
    children.addAll(more);
    return this;
  }

  /** Writes the start tag alone. */
  void open(XMLStreamWriter out) throws XMLStreamException {
    out.writeStartElement(tag);
    writeAttributes(out);
  }

  void write(XMLStreamWriter out) throws XMLStreamException {
    Deque<Iterator<XmlElement>> open = new ArrayDeque<>();
    open.push(List.of(this).iterator());
    while (!open.isEmpty()) {
      if (!open.element().hasNext()) {
        open.pop();
        if (!open.isEmpty()) {
          out.writeEndElement();
        }
        continue;
      }
      XmlElement next = open.element().next();
      if (next.children.isEmpty() && next.text.isEmpty()) {
        out.writeEmptyElement(next.tag);
        next.writeAttributes(out);
      } else {
        next.open(out);
        out.writeCharacters(next.text);
        open.push(next.children.iterator());
      }
    }
  }

  private void writeAttributes(XMLStreamWriter out) throws XMLStreamException {
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        out.writeAttribute(attributes[i], legal(attributes[i + 1]));
      }
    }
  }

  /** XML has no way to write control characters or half a surrogate pair. */
  private static String legal(String value) {
    StringBuilder result = new StringBuilder(value.length());
    value
        .codePoints()
        .map(c -> c < ' ' || (c >= 0xD800 && c < 0xE000) || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c)
        .forEach(result::appendCodePoint);
    return result.toString();
  }
}
