package dev.fepa.ode.internal.sbml;

import com.google.common.collect.Lists;
import com.google.common.xml.XmlEscapers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A small tree of XML, built for one species, rule or reaction and then written. */
final class XmlElement {
  final String tag;
  final List<XmlElement> children = new ArrayList<>(0);
  String text = "";
  private String attributes = "";

  XmlElement(String tag) {
    this.tag = tag;
  }

  /** Adds an attribute, unless its value is empty. */
  XmlElement set(String attribute, Object value) {
    String written = escaped(value.toString());
    if (!written.isEmpty()) {
      attributes += " " + attribute + "=\"" + written + '"';
    }
    return this;
  }

  /** The content is a number or an identifier, so it needs no escapes. */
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

  /** The XML, on one line. */
  @Override
  public String toString() {
    StringBuilder xml = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (!(next instanceof XmlElement element)) {
        xml.append("</").append(next).append('>');
      } else if (element.children.isEmpty() && element.text.isEmpty()) {
        xml.append('<').append(element.tag).append(element.attributes).append("/>");
      } else {
        xml.append('<').append(element.tag).append(element.attributes).append('>');
        xml.append(element.text);
        pending.push(element.tag);
        Lists.reverse(element.children).forEach(pending::push);
      }
    }
    return xml.toString();
  }

  /** XML has no way to write control characters or half a surrogate pair. */
  private static String escaped(String value) {
    StringBuilder legal = new StringBuilder(value.length());
    value
        .codePoints()
        .map(c -> c < ' ' || (c >= 0xD800 && c < 0xE000) ? 0xFFFD : c)
        .forEach(legal::appendCodePoint);
    return XmlEscapers.xmlContentEscaper().escape(legal.toString()).replace("\"", "&quot;");
  }
}
