package dev.fepa.io.internal.sbml;

import static dev.fepa.io.internal.Source.shown;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import com.google.common.graph.Traverser;
import com.google.common.math.DoubleMath;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How the network holds each symbol, and formulas in its terms.
 *
 * <p>A species holds an amount, since reactions move amounts and a compartment that grows keeps
 * them. Its symbol may mean that amount over a size.
 */
final class Symbols {
  enum Form {
    /** A parameter of that name. */
    CONSTANT,
    /** A species of that name, and a parameter for the symbol's value at the start. */
    VARIABLE,
    /** A function: a rule that reads time or a variable, or a value that is not finite. */
    FUNCTION,
    /** A whole stoichiometry that nothing sets, so that it can be part of an equation. */
    COUNT
  }

  /** Each repeat of a species in an equation is stored, so larger counts become factors. */
  private static final int MAX_COUNT = 1000;

  private final Source source;
  private final Declarations declared;
  private final Definitions definitions;

  /** Each after those that its definition mentions. */
  private final Map<String, Form> forms = new LinkedHashMap<>();

  private final Map<String, Double> values = new HashMap<>();

  /** How formulas for the start mention each name, and the parameters that they can mention. */
  private final Map<String, Formula> atStart = new HashMap<>();

  private final Map<String, Formula> parameters = new HashMap<>();

  /** For each name, those that have it among their {@link #inputs}. */
  private final SetMultimap<String, String> readers = LinkedHashMultimap.create();

  /** What events change, and whatever follows it. */
  private final Set<String> jumping;

  /** What reactions and rate rules change, and the functions that read it. */
  private final Set<String> flowing = new HashSet<>();

  /** The concentrations that are not {@linkplain #isScaled scaled}. */
  final List<String> unscaled;

  Symbols(Source source, Declarations declared, Map<String, Double> overrides) {
    this.source = source;
    this.declared = declared;

    definitions = new Definitions(source, declared, overrides);
    definitions.order().forEach(name -> classify(name, overrides.containsKey(name)));
    forms.keySet().forEach(this::checkDerivative);
    forms.keySet().forEach(name -> inputs(name).forEach(input -> readers.put(input, name)));
    jumping = following(declared.eventTargets);
    unscaled =
        declared.rateRules.keySet().stream()
            .filter(id -> declared.isConcentration(id) && !isScaled(id))
            .toList();
  }

  private void classify(String name, boolean isOverridden) {
    Formula definition = definitions.of(name);
    Formula start = definition.substitute(atStart::get, clock -> Formula.ZERO);
    double value = definition.substitute(id -> null, clock -> Formula.ZERO).value(this::value);
    Form form = form(name, definition, value, isOverridden);
    forms.put(name, form);
    values.put(name, value);
    if (form == Form.COUNT || (form == Form.FUNCTION && !Double.isFinite(value))) {
      source.spend(Limit.EXPANSION, start.length(), definitions.place(name).at);
      atStart.put(name, start);
    } else {
      String parameter = form == Form.FUNCTION ? "initial(" + name + ")" : name;
      parameters.put(parameter, start);
      atStart.put(name, Formula.name(parameter));
    }

    if (form == Form.FUNCTION
        ? inputs(name).stream().anyMatch(flowing::contains)
        : declared.rateRules.containsKey(name)
            || (declared.bySpecies.containsKey(name) && declared.reacts(name))) {
      flowing.add(name);
    }
  }

  private Form form(String name, Formula definition, double value, boolean isOverridden) {
    if (definitions.holdsThroughout(name)) {
      boolean isRate = declared.is(name, "reaction") || !declared.symbols.containsKey(name);
      return isConstant(definition) && !isRate && Double.isFinite(value)
          ? Form.CONSTANT
          : Form.FUNCTION;
    }
    if (declared.rateRules.containsKey(name)
        || declared.eventTargets.contains(name)
        || declared.is(name, "species")) {
      return Form.VARIABLE;
    }
    if (!Double.isFinite(value)) {
      return Form.FUNCTION;
    }
    return declared.is(name, "speciesReference")
            && definition.isConstant()
            && isCount(value)
            && !isOverridden
        ? Form.COUNT
        : Form.CONSTANT;
  }

  private void checkDerivative(String name) {
    Optional<String> id = MathReader.differentiated(name).filter(declared.rules::containsKey);
    if (id.isPresent() && forms.get(id.get()) != Form.CONSTANT) {
      throw definitions
          .place(name)
          .fault(
              "rateOf needs the derivative of %s, which SBML forbids since a formula gives its value",
              shown(id.get()));
    }
  }

  boolean isConstant(Formula formula) {
    return formula.readings().isEmpty()
        && formula.names().stream()
            .map(this::form)
            .allMatch(f -> f == Form.CONSTANT || f == Form.COUNT);
  }

  static boolean isCount(double value) {
    return value == Math.rint(value) && value >= 0 && value <= MAX_COUNT;
  }

  /** A reaction that no formula mentions has none. */
  Form form(String name) {
    return requireNonNull(forms.get(name));
  }

  /** The value at the start. */
  double value(String name) {
    return requireNonNull(values.get(name));
  }

  /** Whether the value moves with the solution between events. */
  boolean flows(String name) {
    return flowing.contains(name);
  }

  /** The names whose present values go into this one's: those of a rule, or a compartment. */
  List<String> inputs(String name) {
    if (isRuled(name)) {
      return definitions.of(name).names();
    }
    return form(name) == Form.VARIABLE && declared.isConcentration(name)
        ? List.of(declared.compartment(name))
        : List.of();
  }

  /** Whether it is a function of the present values, and not of those at the start. */
  boolean isRuled(String name) {
    return form(name) == Form.FUNCTION && definitions.holdsThroughout(name);
  }

  /** The formula of a name that {@link #isRuled}, over identifiers. */
  Formula rule(String name) {
    return definitions.of(name);
  }

  /** These names, and all whose values jump when theirs do. */
  Set<String> following(Set<String> names) {
    return ImmutableSet.copyOf(Traverser.<String>forGraph(readers::get).breadthFirst(names));
  }

  /** Whether an event can change the value. */
  boolean jumps(String name) {
    return jumping.contains(name);
  }

  /**
   * Whether a variable's species holds its symbol times its compartment's size. It does not where a
   * rate rule moves a concentration and a formula gives the size, whose derivative is not known.
   */
  boolean isScaled(String id) {
    return declared.isConcentration(id)
        && !(declared.rateRules.containsKey(id) && form(declared.compartment(id)) == Form.FUNCTION);
  }

  /** How much of a variable's species one unit of its symbol is, over identifiers. */
  Formula unit(String id) {
    return isScaled(id) ? Formula.name(declared.compartment(id)) : Formula.ONE;
  }

  /** A formula over identifiers, as the network evaluates it while time runs. */
  Formula running(Formula formula) {
    return Thresholds.rounded(formula, this::roundingSize)
        .substitute(this::running, reading -> null);
  }

  /** A constant size that is a power of 2 rounds nothing. */
  private @Nullable Formula roundingSize(String name) {
    if (form(name) != Form.VARIABLE || !isScaled(name)) {
      return null;
    }
    String compartment = declared.compartment(name);
    return form(compartment) == Form.CONSTANT && DoubleMath.isPowerOfTwo(value(compartment))
        ? null
        : Formula.name(compartment);
  }

  private Formula running(String name) {
    return switch (form(name)) {
      case CONSTANT, FUNCTION -> Formula.name(name);
      case COUNT -> Formula.of(value(name));
      // A compartment's own unit is 1, so this goes one level deep.
      case VARIABLE -> FlatReactions.population(name).over(running(unit(name)));
    };
  }

  /** The initial value of a variable's species, over the parameters. */
  Formula initial(String id) {
    return Formula.name(id).times(unit(id)).substitute(atStart);
  }

  Map<String, Formula> functions() {
    return Maps.toMap(
        Maps.filterValues(forms, Form.FUNCTION::equals).keySet(),
        name -> isRuled(name) ? running(rule(name)) : requireNonNull(atStart.get(name)));
  }

  /** The constants and the variables' initial values, with whatever else those mention. */
  ParameterTable parameters() {
    List<String> wanted = new ArrayList<>();
    for (String id : declared.symbols.keySet()) {
      if (parameters.containsKey(id)) {
        wanted.addAll(form(id) == Form.VARIABLE ? initial(id).names() : List.of(id));
      } else if (forms.get(id) == Form.FUNCTION && !isRuled(id)) {
        wanted.addAll(requireNonNull(atStart.get(id)).names());
      }
    }
    Function<String, Formula> definition = name -> requireNonNull(parameters.get(name));
    try {
      return new ParameterTable(
          Maps.toMap(
              Traverser.<String>forGraph(name -> definition.apply(name).names())
                  .depthFirstPostOrder(wanted),
              definition::apply));
    } catch (ParameterTable.BadDefinition e) {
      throw definitions
          .place(e.name)
          .fault("%s is %s at the start. Make it finite", shown(e.name), value(e.name));
    }
  }
}
