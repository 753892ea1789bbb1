package dev.fepa.testing;

import com.google.common.base.CaseFormat;
import com.google.common.base.Splitter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Spells small SBML documents. Formulas are in prefix form, such as {@code (times k (plus A 1))}.
 */
public final class SbmlText {
  private static final String SYMBOL =
      "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/%s'>s</csymbol>";
  private static final Set<String> SYMBOLS = Set.of("time", "avogadro", "rateOf", "delay");
  private static final Set<String> HOLDERS =
      Set.of("piecewise", "piece", "otherwise", "degree", "logbase", "lambda", "bvar", "semantics");
  private static final Set<String> CONSTANTS =
      Set.of("true", "false", "pi", "exponentiale", "infinity", "notanumber");
  private static final Pattern TOKEN = Pattern.compile("\\(?[^\\s()]+|\\)");

  private SbmlText() {}

  /** A Level 3 document. Each element is on its own line, from line 2, in the list of its kind. */
  public static String model(String... elements) {
    Map<String, StringBuilder> lists = new LinkedHashMap<>();
    for (String element : elements) {
      String tag = element.substring(1).split("\\W", 2)[0];
      String plural = tag.endsWith("Rule") ? "rules" : tag.endsWith("s") ? tag : tag + "s";
      lists
          .computeIfAbsent(
              "listOf" + CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_CAMEL, plural),
              key -> new StringBuilder())
          .append('\n')
          .append(element);
    }
    StringBuilder text =
        new StringBuilder(
            "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'><model>");
    lists.forEach((list, members) -> text.append(element(list, "", members.toString())));
    return text + "</model></sbml>";
  }

  public static String element(String tag, String attributes, String... content) {
    return "<%s %s>%s</%1$s>".formatted(tag, attributes, String.join("", content));
  }

  /** A function that the document defines is called as {@code (@f x)}. */
  public static String math(String prefix) {
    StringBuilder text = new StringBuilder("<math xmlns='http://www.w3.org/1998/Math/MathML'>");
    Deque<String> open = new ArrayDeque<>();
    for (Matcher tokens = TOKEN.matcher(prefix); tokens.find(); ) {
      String token = tokens.group();
      String head = token.substring(1);
      if (token.equals(")")) {
        text.append("</").append(open.pop()).append('>');
      } else if (!token.startsWith("(")) {
        text.append(leaf(token));
      } else if (HOLDERS.contains(head)) {
        open.push(head);
        text.append('<').append(head).append('>');
      } else {
        open.push("apply");
        text.append("<apply>")
            .append(
                head.startsWith("@") || SYMBOLS.contains(head)
                    ? leaf(head.replace("@", ""))
                    : "<" + head + "/>");
      }
    }
    return text + "</math>";
  }

  private static String leaf(String word) {
    if (SYMBOLS.contains(word) || CONSTANTS.contains(word)) {
      return SYMBOLS.contains(word) ? SYMBOL.formatted(word) : "<" + word + "/>";
    }
    return (Character.isLetter(word.charAt(0)) ? "<ci> %s </ci>" : "<cn> %s </cn>").formatted(word);
  }

  public static String function(String id, String lambda) {
    return element("functionDefinition", "id='" + id + "'", math(lambda));
  }

  public static String compartment(String id, double size) {
    return "<compartment id='%s' size='%s'/>".formatted(id, size);
  }

  /** A species in the compartment C. */
  public static String species(String id, String attributes) {
    return "<species id='%s' compartment='C' %s/>".formatted(id, attributes);
  }

  public static String parameter(String id, double value) {
    return "<parameter id='%s' value='%s'/>".formatted(id, value);
  }

  public static String initially(String id, String formula) {
    return element("initialAssignment", "symbol='" + id + "'", math(formula));
  }

  public static String rule(String id, String formula) {
    return element("assignmentRule", "variable='" + id + "'", math(formula));
  }

  public static String rateRule(String id, String formula) {
    return element("rateRule", "variable='" + id + "'", math(formula));
  }

  /** The equation is such as {@code A + 2 B -> 0.5 C}. A count that is a name is an identifier. */
  public static String reaction(String id, String equation, String law, String... locals) {
    List<String> sides = Splitter.on("->").splitToList(equation);
    return element(
        "reaction",
        "id='" + id + "'",
        side("listOfReactants", sides.get(0)),
        side("listOfProducts", sides.get(1)),
        element("kineticLaw", "", math(law), element("listOfParameters", "", locals)));
  }

  private static String side(String list, String terms) {
    StringBuilder references = new StringBuilder();
    for (String term : Splitter.on('+').trimResults().omitEmptyStrings().split(terms)) {
      List<String> words = Splitter.on(' ').splitToList(term.contains(" ") ? term : "1 " + term);
      String count =
          Character.isLetter(words.get(0).charAt(0))
              ? "id='%s' stoichiometry='1'"
              : "stoichiometry='%s'";
      references.append(
          element(
              "speciesReference",
              count.formatted(words.get(0)) + " species='" + words.get(1) + "'"));
    }
    return element(list, "", references.toString());
  }

  /** The assignments are identifiers and formulas in turn. The delay is 0 for none. */
  public static String event(String trigger, String delay, String... assignments) {
    StringBuilder list = new StringBuilder();
    for (int i = 0; i < assignments.length; i += 2) {
      list.append(
          element(
              "eventAssignment", "variable='" + assignments[i] + "'", math(assignments[i + 1])));
    }
    return element(
        "event",
        "useValuesFromTriggerTime='true'",
        element("trigger", "initialValue='true' persistent='true'", math(trigger)),
        element("delay", "", math(delay)),
        element("listOfEventAssignments", "", list.toString()));
  }

  /** A model that uses most of what is supported. */
  public static String showcase() {
    return model(
        function("saturated", "(lambda (bvar x) (bvar K) (divide x (plus K x)))"),
        compartment("C", 2),
        species("A", "name='Substrate' initialConcentration='3'"),
        species("B", "initialAmount='1' hasOnlySubstanceUnits='true'"),
        species("E", "initialConcentration='0.5' boundaryCondition='true'"),
        species("T", "boundaryCondition='true'"),
        species("W", "initialAmount='1'"),
        parameter("k", 0.7),
        parameter("half", 0),
        parameter("gain", 1),
        parameter("y", -1),
        initially("half", "(divide A 2)"),
        rule("T", "(plus A (divide B C))"),
        rateRule("y", "(minus (rateOf A) y)"),
        rateRule("C", "0.1"),
        reaction(
            "bind",
            "2 A -> B",
            "(times C (minus (times k A A) (times back B)))",
            parameter("back", 0.2)),
        reaction("feed", "-> A", "(times gain E (@saturated T half))"),
        reaction("leak", "B -> 0.5 W", "(piecewise (piece B (lt time 1.25)) (otherwise 0))"),
        event("(gt time 0.3)", "0.4", "A", "(plus A 1)", "gain", "(times 2 gain)"));
  }
}
