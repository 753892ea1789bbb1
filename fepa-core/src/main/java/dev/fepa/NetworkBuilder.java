package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.LinearForm;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.ReactionsBuilder;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.reaction.ReactionSides;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects the parts of a reaction network for {@link Fepa#network}, in any order.
 *
 * <p>An <i>equation</i> reads {@code S + I -> 2 I}, with {@code 0} for an empty side. It may start
 * with a name and a colon, as in {@code infect: S + I -> 2 I}, and several may have one name. A
 * <i>formula</i> is made of numbers, parameters, {@code + - * / ^}, comparisons, and {@code exp},
 * {@code ln}, {@code log10}, {@code sqrt}, {@code abs}, {@code min}, {@code max} and {@code if}. In
 * both, a name that is no identifier goes in double quotes.
 */
public final class NetworkBuilder {
  private final ReactionsBuilder flat = new ReactionsBuilder();
  private final Map<String, Formula> parameters = new LinkedHashMap<>();

  /** What mentions species or parameters waits until all of them are declared. */
  private final List<Runnable> deferred = new ArrayList<>();

  private boolean built;

  private record Equation(String text, String name, ReactionSides sides) {}

  NetworkBuilder() {}

  /** Declares a parameter with a value. */
  public NetworkBuilder parameter(String name, double value) {
    return define(name, finite(value, "The parameter " + name));
  }

  /** Declares a parameter that follows a formula over others. */
  public NetworkBuilder parameter(String name, String formula) {
    return define(name, formula(formula));
  }

  private NetworkBuilder define(String name, Formula formula) {
    ParameterTable.declare(parameters, name, formula);
    return this;
  }

  /** Declares a species with its initial value. */
  public NetworkBuilder species(String name, double initial) {
    return declare(name, Formula.of(Checks.population(initial, name)), false);
  }

  /** Declares a species whose initial value follows a formula. */
  public NetworkBuilder species(String name, String initial) {
    return declare(name, formula(initial), false);
  }

  /** Declares a species that keeps its value, whatever reactions take or give it. */
  public NetworkBuilder fixed(String name, double value) {
    return declare(name, Formula.of(Checks.population(value, name)), true);
  }

  /** Declares a species that keeps the value of a formula, whatever reactions take or give it. */
  public NetworkBuilder fixed(String name, String value) {
    return declare(name, formula(value), true);
  }

  private NetworkBuilder declare(String name, Formula initial, boolean fixed) {
    if (built) {
      throw new IllegalStateException("The network has been built, and takes no more species");
    }
    checkArgument(flat.findSpecies(name) < 0, "Species %s is declared twice", name);
    int species = flat.species(name);
    if (fixed) {
      flat.fix(species);
    }
    deferred.add(() -> flat.initial(species, declared(initial, "the initial value of", name)));
    return this;
  }

  /** Adds a reaction, such as {@code S + I -> 2 I}. Two equal reactions count twice. */
  public NetworkBuilder reaction(String equation, double rate) {
    return add(equation(equation, false), finite(rate, "The rate of " + equation));
  }

  /** Adds a reaction whose rate follows a formula. */
  public NetworkBuilder reaction(String equation, String rate) {
    return add(equation(equation, false), formula(rate));
  }

  /**
   * Adds the two reactions of an equation such as {@code E + S <-> C}. If it is named {@code bind},
   * the second is named {@code bind_reverse}.
   */
  public NetworkBuilder reversible(String equation, double forward, double backward) {
    String what = "A rate of " + equation;
    return addBoth(equation(equation, true), finite(forward, what), finite(backward, what));
  }

  /** Adds the two reactions of a reversible equation, with rates that follow formulas. */
  public NetworkBuilder reversible(String equation, String forward, String backward) {
    return addBoth(equation(equation, true), formula(forward), formula(backward));
  }

  private NetworkBuilder addBoth(Equation equation, Formula forward, Formula backward) {
    String name = ReactionSides.reverseName(equation.name);
    return add(equation, forward)
        .add(new Equation(equation.text, name, equation.sides.reversed()), backward);
  }

  private NetworkBuilder add(Equation equation, Formula rate) {
    deferred.add(
        () -> {
          equation.sides.addTo(flat, member -> number(member.species(), equation.text));
          flat.endReaction(declared(rate, "the rate of", equation.text), equation.name);
        });
    return this;
  }

  /** Adds an observable: a sum of species with weights, such as {@code A + 2*AA}. */
  public NetworkBuilder observable(String name, String sum) {
    Formula formula = formula(sum);
    deferred.add(
        () -> {
          List<LinearForm.Term> terms =
              LinearForm.terms(formula, s -> flat.findSpecies(s) >= 0 || !parameters.containsKey(s))
                  .orElseThrow(
                      () ->
                          new IllegalArgumentException(
                              "The observable %s must be a weighted sum of species, but is %s"
                                  .formatted(name, sum)));
          terms.forEach(term -> flat.term(number(term.variable(), name), term.weight()));
          flat.endObservable(name);
        });
    return this;
  }

  /** Adds an observable with the given weight for each of some species. */
  public NetworkBuilder observable(String name, Map<String, ? extends Number> weights) {
    Map<String, Formula> terms = new LinkedHashMap<>();
    weights.forEach((s, w) -> terms.put(s, finite(w.doubleValue(), "A weight in " + name)));
    deferred.add(
        () -> {
          terms.forEach((species, weight) -> flat.term(number(species, name), weight));
          flat.endObservable(name);
        });
    return this;
  }

  ReactionNetwork build() {
    built = true;
    ParameterTable table = new ParameterTable(parameters);
    deferred.forEach(Runnable::run);
    return flat.build(table).network();
  }

  private int number(String species, String user) {
    int number = flat.findSpecies(species);
    if (number < 0) {
      throw new IllegalArgumentException(
          "Species %s is never declared, but %s mentions it. Add .species(%s, 0)"
              .formatted(species, user, Spelling.quoted(species)));
    }
    return number;
  }

  private Formula declared(Formula formula, String role, String owner) {
    for (String name : formula.names()) {
      if (!parameters.containsKey(name)) {
        String remedy =
            flat.findSpecies(name) >= 0
                ? "A formula cannot depend on a species: a rate is multiplied by its reactants"
                : "Add .parameter(%s, ...)".formatted(Spelling.quoted(name));
        throw new IllegalArgumentException(
            "Parameter %s is never declared, but %s %s mentions it. %s"
                .formatted(name, role, owner, remedy));
      }
    }
    return formula;
  }

  private static Formula finite(double value, String what) {
    checkArgument(Double.isFinite(value), "%s must be finite, but is %s", what, value);
    return Formula.of(value);
  }

  private static Formula formula(String text) {
    return Cursor.readArgument(text, FormulaParser::parse);
  }

  private static Equation equation(String text, boolean reversible) {
    Equation equation =
        Cursor.readArgument(text, in -> new Equation(text, label(in), ReactionSides.parse(in)));
    checkArgument(
        equation.sides.reversible() == reversible,
        reversible
            ? "%s goes one way. Write it with <->, or add it with reaction(...)"
            : "%s goes both ways. Add it with reversible(...), which takes two rates",
        text);
    return equation;
  }

  private static String label(Cursor in) {
    String name = in.seesName() ? in.name("a name") : "";
    if (name.isEmpty() || !in.accept(":")) {
      in.moveTo(0);
      return "";
    }
    return name;
  }
}
