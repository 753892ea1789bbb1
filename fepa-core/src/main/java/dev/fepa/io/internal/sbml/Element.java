package dev.fepa.io.internal.sbml;

import static dev.fepa.io.internal.Source.shown;

import com.google.common.base.Strings;
import dev.fepa.internal.formula.TextFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An element of a file, with its place. Its faults are thrown as {@link TextFault}s. */
final class Element {
  /** Stands in {@link #text} for MathML's {@code <sep/>}. No XML can hold this character. */
  static final char SEPARATOR = 0;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_]\\w*+");

  final String tag;
  final int at;

  /** Names and values in turn. */
  private final String[] attributes;

  List<Element> children = List.of();
  String text = "";

  Element(String tag, int at, String[] attributes) {
    this.tag = tag;
    this.at = at;
    this.attributes = attributes;
  }

  void add(Element child) {
    if (children.isEmpty()) {
      children = new ArrayList<>(3);
    }
    children.add(child);
  }

  /** Each {@code %s} in the reason stands for an argument. */
  TextFault fault(String reason, @Nullable Object... arguments) {
    return new TextFault(at, Strings.lenientFormat(reason, arguments));
  }

  /** The child with that tag, of which there may be one at most. */
  Optional<Element> child(String name) {
    List<Element> found = children.stream().filter(child -> child.tag.equals(name)).toList();
    if (found.size() > 1) {
      throw found.get(1).fault("This <%s> has a second <%s>. Keep one", tag, name);
    }
    return found.stream().findFirst();
  }

  /** The members of the list with that tag, which need not be there. */
  List<Element> list(String name) {
    return child(name).map(list -> list.children).orElse(List.of());
  }

  /** The expression in its {@code <math>}. Level 3 lets any element go without. */
  Optional<Element> math() {
    return child("math").filter(math -> !math.children.isEmpty()).map(Element::content);
  }

  /** Its one child. */
  Element content() {
    if (children.size() != 1) {
      throw fault("<%s> must hold one expression, but holds %s", tag, children.size());
    }
    return children.get(0);
  }

  Optional<String> attribute(String name) {
    for (int i = 0; i < attributes.length; i += 2) {
      if (attributes[i].equals(name)) {
        return Optional.of(attributes[i + 1].strip());
      }
    }
    return Optional.empty();
  }

  /** An attribute that must be there, and be an identifier. */
  String identifier(String name) {
    return checkIdentifier(
        attribute(name).orElseThrow(() -> fault("This <%s> needs the attribute %s", tag, name)));
  }

  /** Its text, which must be an identifier. */
  String identifier() {
    return checkIdentifier(text);
  }

  private String checkIdentifier(String word) {
    if (!IDENTIFIER.matcher(word).matches()) {
      throw fault("%s is no identifier. Use letters, digits and _", shown(word));
    }
    return word;
  }

  boolean flag(String name, boolean otherwise) {
    String value = attribute(name).orElse(Boolean.toString(otherwise));
    return switch (value) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw fault("%s must be true or false, but is %s", name, shown(value));
    };
  }

  Optional<Double> number(String name) {
    return attribute(name).map(this::parseNumber);
  }

  /** A number as XML spells it, which may be INF or NaN. */
  double parseNumber(String word) {
    if (NUMBER.matcher(word).matches()) {
      return Double.parseDouble(word);
    }
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> throw fault("%s is not a number", shown(word));
    };
  }
}
