package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.LinearForm;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.model.EventText;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.internal.reaction.ReactionSides;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Collects the parts of a reaction network for {@link Fepa#network}, in any order.
 *
 * <p>An <i>equation</i> reads {@code S + I -> 2 I}, with {@code 0} for an empty side. It may start
 * with a name and a colon, as in {@code infect: S + I -> 2 I}, and several may have one name. A
 * <i>formula</i> is made of numbers, parameters, {@code + - * / ^}, comparisons, and functions such
 * as {@code exp}, {@code min} and {@code if}. In both, a name that is no identifier goes in double
 * quotes.
 *
 * <p>A <i>law</i> is a formula that may also read functions, observables, species and {@code time}.
 * A name that is several of these means the first, and a parameter comes before them all. {@code
 * population(A)} always means the species, and {@code population(I*)} adds up all that match.
 */
public final class NetworkBuilder {
  private final ReactionsBuilder flat = new ReactionsBuilder();
  private final Map<String, Formula> parameters = new LinkedHashMap<>();

  /** The observables and functions. */
  private final Set<String> readable = new HashSet<>();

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

  /**
   * Declares a species that may be negative, with a law for its derivative. Any reactions that take
   * or give it add to that.
   */
  public NetworkBuilder variable(String name, double initial, String derivative) {
    return variable(name, finite(initial, "The initial value of " + name), law(derivative));
  }

  /** Declares such a variable, whose initial value follows a formula. */
  public NetworkBuilder variable(String name, String initial, String derivative) {
    return variable(name, formula(initial), law(derivative));
  }

  private NetworkBuilder variable(String name, Formula initial, Formula derivative) {
    declare(name, initial, false);
    flat.sign(flat.species(name));
    deferred.add(
        () -> {
          flat.product(flat.species(name));
          flat.endFlux(readable(derivative, "the derivative of", name), "");
        });
    return this;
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
    deferred.add(
        () ->
            flat.initial(species, declared(initial, "the initial value of", name, other -> false)));
    return this;
  }

  /** Adds a reaction, such as {@code S + I -> 2 I}. Two equal reactions count twice. */
  public NetworkBuilder reaction(String equation, double rate) {
    return add(equation(equation, false), finite(rate, "The rate of " + equation));
  }

  /** Adds a reaction whose rate, which its reactants multiply, follows a law. */
  public NetworkBuilder reaction(String equation, String rate) {
    return add(equation(equation, false), law(rate));
  }

  /**
   * Adds a reaction that fires at just this law, such as {@code Vmax*S/(Km + S)}. Where the law is
   * negative it runs backwards. A sum of mass-action terms becomes a reaction for each term.
   */
  public NetworkBuilder flux(String equation, String flux) {
    Equation parsed = equation(equation);
    Formula law = law(flux);
    deferred.add(
        () -> {
          addSides(parsed);
          flat.endFlux(readable(law, "the flux of", equation), parsed.name);
        });
    return this;
  }

  /** Names a law. Other laws can read it, and a solve can report it as a column. */
  public NetworkBuilder function(String name, String law) {
    Formula formula = law(law);
    readable.add(name);
    deferred.add(() -> flat.function(name, readable(formula, "the function", name)));
    return this;
  }

  /**
   * Makes changes each time that a condition turns true, as in {@code when("I > 100", "beta =
   * beta/2", "V += 50")}. One that is true at the start must first be false. With {@code "I > 100
   * after 7"} the changes come that much later. Each gives a parameter or a species the value of a
   * law, or adds that, and all see the values from before.
   */
  public NetworkBuilder when(String condition, String change, String... more) {
    Event event = EventText.parse(condition, Lists.asList(change, more));
    deferred.add(() -> flat.event(event));
    return this;
  }

  /**
   * Adds the two reactions of an equation such as {@code E + S <-> C}. If it is named {@code bind},
   * the second is named {@code bind_reverse}.
   */
  public NetworkBuilder reversible(String equation, double forward, double backward) {
    String what = "A rate of " + equation;
    return addBoth(equation(equation, true), finite(forward, what), finite(backward, what));
  }

  /** Adds the two reactions of a reversible equation, with rates that follow laws. */
  public NetworkBuilder reversible(String equation, String forward, String backward) {
    return addBoth(equation(equation, true), law(forward), law(backward));
  }

  private NetworkBuilder addBoth(Equation equation, Formula forward, Formula backward) {
    String name = ReactionSides.reverseName(equation.name);
    return add(equation, forward)
        .add(new Equation(equation.text, name, equation.sides.reversed()), backward);
  }

  private NetworkBuilder add(Equation equation, Formula rate) {
    deferred.add(
        () -> {
          addSides(equation);
          if (rate.readings().isEmpty() && parameters.keySet().containsAll(rate.names())) {
            flat.endReaction(rate, equation.name);
          } else {
            flat.endLaw(readable(rate, "the rate of", equation.text), equation.name);
          }
        });
    return this;
  }

  private void addSides(Equation equation) {
    equation.sides.addTo(flat, member -> number(member.species(), equation.text));
  }

  /** Adds an observable: a sum of species with weights, such as {@code A + 2*AA}. */
  public NetworkBuilder observable(String name, String sum) {
    Formula formula = formula(sum);
    readable.add(name);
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
    readable.add(name);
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

  private Formula readable(Formula law, String role, String owner) {
    return declared(
        law,
        role,
        owner,
        name -> readable.contains(name) || flat.findSpecies(name) >= 0 || name.equals("time"));
  }

  private Formula declared(Formula formula, String role, String owner, Predicate<String> mayRead) {
    for (String name : formula.names()) {
      if (!parameters.containsKey(name) && !mayRead.test(name)) {
        String remedy =
            flat.findSpecies(name) >= 0
                ? "An initial value cannot depend on a species"
                : "Add .parameter(%s, ...)".formatted(Spelling.quoted(name));
        throw new IllegalArgumentException(
            "Parameter %s is never declared, but %s %s mentions it. %s"
                .formatted(name, role, owner, remedy));
      }
    }
    return formula;
  }

  private static Formula finite(double value, String what) {
    return Formula.of(Checks.finite(value, what));
  }

  private static Formula formula(String text) {
    return Cursor.readArgument(text, FormulaParser::parse);
  }

  private static Formula law(String text) {
    return Cursor.readArgument(text, FormulaParser::parseLaw);
  }

  private static Equation equation(String text) {
    return Cursor.readArgument(text, in -> new Equation(text, label(in), ReactionSides.parse(in)));
  }

  private static Equation equation(String text, boolean reversible) {
    Equation equation = equation(text);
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
