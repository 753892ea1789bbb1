package dev.fepa.internal.reaction;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Streams;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaText;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.EventText;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.network.FlatReactions;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a network as the text of an {@code .ode} file that reads back equal. It leaves ERODE's
 * grammar only for an empty side, a fixed or signed species, a function, a law that the reactants
 * multiply, a name in quotes for anything but a species, and the {@link #foreignOperators}.
 */
public final class OdeText {
  /**
   * A species whose name is no identifier is written under an alias, with its name as its label.
   * This comment, before {@code begin model}, tells the reader to give the names back.
   */
  public static final String LABELS_ARE_NAMES = "// fepa: a label is the name of its species";

  /** A comment of this form, before {@code begin model}, gives a keyword's alias and its name. */
  private static final Pattern ALIAS = Pattern.compile("// fepa: (\\w+) stands for (\\w+)");

  private static final List<String> ERODE_KEYWORDS =
      List.of("N", "Q", "d", "n", "alpha", "delta", "lambda", "epsilon");
  private static final Set<Operator> ERODE_OPERATORS =
      EnumSet.of(
          Operator.PLUS,
          Operator.MINUS,
          Operator.TIMES,
          Operator.DIVIDE,
          Operator.NEGATE,
          Operator.POWER,
          Operator.MIN,
          Operator.MAX,
          Operator.ABS);

  private final Map<String, String> aliases = new HashMap<>();
  private final FlatReactions network;
  private final StringBuilder text = new StringBuilder();
  private final String[] ids;

  private OdeText(FlatReactions network, List<String> keywords) {
    this.network = network;
    ids = network.species.clone();
    Set<String> inLaws = new HashSet<>(network.laws.functions.keySet());
    network.lawFormulas().forEach(formula -> inLaws.addAll(formula.names()));
    for (int s = 0; s < ids.length; s++) {
      if (!FormulaText.name(ids[s]).equals(ids[s])
          || isParameter(ids[s])
          || inLaws.contains(ids[s])) {
        ids[s] = "s" + s;
        while (network.findSpecies(ids[s]) >= 0 || isParameter(ids[s]) || inLaws.contains(ids[s])) {
          ids[s] += "_";
        }
        if (text.isEmpty()) {
          text.append(LABELS_ARE_NAMES).append('\n');
        }
      }
    }
    chooseAliases(keywords);
  }

  private void chooseAliases(List<String> keywords) {
    Set<String> used = new HashSet<>(network.parameters.values().keySet());
    used.addAll(network.laws.functions.keySet());
    Collections.addAll(used, ids);
    Collections.addAll(used, network.observables);
    Collections.addAll(used, network.reactionNames);
    for (String keyword : keywords) {
      if (used.contains(keyword)) {
        String alias = keyword + "_";
        while (used.contains(alias)) {
          alias += "_";
        }
        aliases.put(keyword, alias);
        text.append("// fepa: ").append(alias).append(" stands for ").append(keyword).append('\n');
      }
    }
  }

  /** The name that each alias stands for, given the comments at the start of a file. */
  public static Map<String, String> aliasesIn(String comments) {
    Map<String, String> names = new HashMap<>();
    for (Matcher line = ALIAS.matcher(comments); line.find(); ) {
      names.put(line.group(1), line.group(2));
    }
    return names;
  }

  /** The operators and functions in the network's formulas that ERODE lacks. */
  public static List<String> foreignOperators(FlatReactions network) {
    return formulas(network)
        .flatMap(formula -> formula.operators().stream())
        .filter(operator -> !ERODE_OPERATORS.contains(operator))
        .distinct()
        .map(operator -> operator.symbol)
        .toList();
  }

  /** The formulas that the text holds. */
  public static Stream<Formula> formulas(FlatReactions network) {
    return Streams.concat(
        network.parameters.definitions().values().stream(),
        network.lawFormulas(),
        Stream.of(network.initialFormulas, network.rateFormulas, network.weightFormulas)
            .flatMap(Quantities::distinctFormulas));
  }

  private String name(String name) {
    return FormulaText.name(aliases.getOrDefault(name, name));
  }

  private String formula(Formula formula) {
    return formula.substitute(name -> null, this::asName).text(Spelling::number, this::name);
  }

  private @Nullable Formula asName(Reading reading) {
    int s = reading.onlyState(network::findSpecies);
    return s < 0 ? null : Formula.name(ids[s]);
  }

  private boolean isParameter(String name) {
    return network.parameters.values().containsKey(name);
  }

  /** The text, which does not end in a line break. */
  public static String of(FlatReactions network) {
    return of(network, List.of());
  }

  /** The text for a file, which has aliases for the names that are keywords of ERODE. */
  public static String forFile(FlatReactions network) {
    checkArgument(
        network.events.isEmpty(), "An .ode file cannot hold events. Save the network as SBML");
    boolean hasTime =
        network.parameters.values().containsKey("time")
            || network.laws.functions.containsKey("time");
    checkArgument(
        !hasTime || network.lawFormulas().noneMatch(law -> law.readings().contains(Reading.TIME)),
        "An .ode file cannot both define the name time and read the clock. Rename it");
    network.laws.functions.forEach(
        (name, formula) -> {
          Formula number = network.parameters.inNumbers(formula);
          checkArgument(
              !number.isConstant() || Double.isFinite(number.value(other -> 0)),
              "An .ode file cannot hold %s, which is not finite. Save the network as SBML",
              name);
        });
    return of(network, ERODE_KEYWORDS) + "\n";
  }

  private static String of(FlatReactions network, List<String> keywords) {

    OdeText writer = new OdeText(network, keywords);
    writer.text.append(LegendText.of(network.legend)).append("begin model network\n");
    writer.block(
        "parameters",
        network.parameters.values().size(),
        () -> writer.definitions(network.parameters.definitions()));
    writer.block("init", network.species.length, writer::species);
    writer.block(
        "functions",
        network.laws.functions.size(),
        () -> writer.definitions(network.laws.functions));
    writer.block("reactions", network.rate.length, writer::reactions);
    writer.block("views", network.observables.length, writer::observables);
    writer.block("events", network.events.size(), writer::events);
    return writer.text.append("end model").toString();
  }

  private void block(String name, int rows, Runnable body) {
    if (rows > 0) {
      text.append(" begin ").append(name).append('\n');
      body.run();
      text.append(" end ").append(name).append('\n');
    }
  }

  private void events() {
    network.events.forEach(event -> text.append("  ").append(EventText.of(event)).append('\n'));
  }

  private void definitions(Map<String, Formula> definitions) {
    for (Map.Entry<String, Formula> definition : definitions.entrySet()) {
      text.append("  ").append(name(definition.getKey()));
      text.append(" = ").append(formula(definition.getValue())).append('\n');
    }
  }

  private void species() {
    for (int s = 0; s < ids.length; s++) {
      text.append(network.fixed[s] ? "  $" : "  ")
          .append(network.signed[s] ? "~" : "")
          .append(name(ids[s]));
      text.append(" = ").append(formula(network.initialFormulas.formula(s)));
      if (!ids[s].equals(network.species[s])) {
        text.append(" ( ").append(Spelling.quoted(network.species[s])).append(" )");
      }
      text.append('\n');
    }
  }

  private void reactions() {
    Map<Formula, String> rates = new HashMap<>();
    String[] species = Stream.of(ids).map(this::name).toArray(String[]::new);
    for (int r = 0; r < network.rate.length; r++) {
      Checks.notInterrupted();
      network.appendEquation(text.append("  "), r, species, "*").append(" , ");
      text.append(
          network.isFlux(r) || network.laws.modulatorOf(r) >= 0
              ? law(r)
              : network.rateFormulas.isPlain(r)
                  ? Spelling.number(network.rate[r])
                  : rates.computeIfAbsent(network.rateFormulas.formula(r), this::formula));
      if (network.nameOfReaction[r] >= 0) {
        text.append(" [").append(name(network.reactionName(r))).append(']');
      }
      text.append('\n');
    }
  }

  /** A sign straight after the keyword could pass for an operator. */
  private String law(int reaction) {
    String law = formula(network.law(reaction));
    if (!network.isFlux(reaction)) {
      return "* " + law;
    }
    return "arbitrary " + (law.startsWith("-") ? "(" + law + ")" : law);
  }

  private void observables() {
    for (int o = 0; o < network.observables.length; o++) {
      text.append("  ").append(name(network.observables[o])).append(" = ");
      int first = network.firstTerm[o];
      int end = network.firstTerm[o + 1];
      for (int t = first; t < end; t++) {
        Formula species = Formula.name(ids[network.termSpecies[t]]);
        text.append(t == first ? "" : " + ");
        text.append(formula(network.weightFormulas.formula(t).times(species)));
      }
      text.append(first == end ? "0\n" : "\n");
    }
  }
}
