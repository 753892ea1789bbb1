package dev.fepa.io.internal.sbml;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.Legend;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.sbml.Declarations.Participant;
import dev.fepa.io.internal.sbml.Symbols.Form;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Builds the network of a document. */
public final class SbmlReader {
  private final Source source;
  private final Declarations declared;
  private final Symbols symbols;
  private final ReactionsBuilder builder = new ReactionsBuilder();

  private SbmlReader(Source source, Map<String, Double> overrides) {
    this.source = source;
    declared = new Declarations(source, XmlTree.parse(source));
    symbols = new Symbols(source, declared, overrides);
  }

  /**
   * The network, with other values for some parameters, sizes and initial values.
   *
   * @throws TextFault if the document is wrong, or uses what is not supported
   */
  public static FlatReactions read(Source source, Map<String, Double> overrides) {
    return new SbmlReader(source, overrides).build(overrides);
  }

  /**
   * The parameters that no rule or initial assignment sets, for another file to give. The value of
   * one that has none is NaN.
   */
  public static Map<String, Double> plainParameters(Source source) {
    Declarations declared = new Declarations(source, XmlTree.parse(source));
    return Maps.toMap(
        Sets.filter(
            declared.symbols.keySet(),
            id ->
                declared.is(id, "parameter")
                    && !declared.hasRule(id)
                    && !declared.initialAssignments.containsKey(id)),
        id -> declared.element(id).number("value").orElse(Double.NaN));
  }

  private FlatReactions build(Map<String, Double> overrides) {
    ParameterTable parameters = symbols.parameters().with(overrides);
    List<String> ids = List.copyOf(declared.symbols.keySet());
    ids.stream().filter(id -> declared.is(id, "species")).forEach(this::variable);
    ids.stream()
        .filter(id -> !declared.is(id, "species") && !declared.is(id, "reaction"))
        .forEach(this::variable);
    if (builder.speciesCount() == 0) {
      // Rules alone may give every value, but a network is never empty.
      int none = builder.species("(none)");
      builder.fix(none);
      builder.sign(none);
    }
    symbols.functions().forEach(builder::function);
    ids.stream().filter(id -> declared.is(id, "reaction")).forEach(this::reaction);
    declared.rateRules.forEach(this::rateRule);
    new Events(source, declared, symbols, builder).add();
    builder.legend(legend());
    try {
      return builder.build(parameters);
    } catch (IllegalArgumentException numberIsNotFinite) {
      throw declared.model.fault("%s", numberIsNotFinite.getMessage());
    }
  }

  private void variable(String id) {
    if (symbols.form(id) != Form.VARIABLE) {
      return;
    }
    int s = builder.species(id);
    builder.initial(s, symbols.initial(id));
    boolean isSpecies = declared.is(id, "species");
    boolean hasRateRule = declared.rateRules.containsKey(id);
    if (!hasRateRule && !(isSpecies && declared.reacts(id))) {
      builder.fix(s);
    }
    if (!isSpecies
        || hasRateRule
        || Formula.name(id).times(symbols.unit(id)).value(symbols::value) < 0) {
      builder.sign(s);
    }
  }

  /** If a count is no small whole number, each species gets a reaction of its own. */
  private void reaction(String id) {
    Formula rate = symbols.running(requireNonNull(declared.rules.get(id)));
    List<Participant> held =
        declared.byReaction.get(id).stream()
            .filter(
                p ->
                    symbols.form(p.species()) == Form.VARIABLE
                        && !declared.rateRules.containsKey(p.species()))
            .toList();
    int at = declared.element(id).at;
    if (held.stream().allMatch(p -> count(p) >= 0 || !declared.reacts(p.species()))) {
      for (Participant participant : held) {
        int s = builder.species(participant.species());
        source.spend(Limit.EXPANSION, Math.max(0, count(participant) - 1), at);
        for (int i = 0; i < count(participant); i++) {
          if (participant.isReactant()) {
            builder.reactant(s);
          } else {
            builder.product(s);
          }
        }
      }
      builder.endFlux(rate, id);
      return;
    }
    for (Participant participant : held) {
      if (declared.reacts(participant.species())) {
        source.spend(Limit.EXPANSION, rate.length(), at);
        inflow(
            participant.species(),
            symbols.running(participant.change()).times(rate),
            id + "." + participant.species());
      }
    }
  }

  /** The count in an equation, or −1 if an equation cannot hold it. */
  private int count(Participant participant) {
    Formula count = symbols.running(participant.count());
    double value = count.isConstant() ? count.value(symbols::value) : -1;
    return Symbols.isCount(value) ? (int) value : -1;
  }

  /** An amount c·V moves at c′·V + c·V′. */
  private void rateRule(String id, Formula slope) {
    Formula gain = slope.times(symbols.unit(id));
    Formula growth = symbols.isScaled(id) ? declared.rateRules.get(declared.compartment(id)) : null;
    if (growth != null) {
      source.spend(Limit.EXPANSION, growth.length(), declared.element(id).at);
      gain = gain.plus(Formula.name(id).times(growth));
    }
    inflow(id, symbols.running(gain), MathReader.rateOf(id));
  }

  private void inflow(String species, Formula flux, String name) {
    builder.sign(builder.species(species));
    builder.product(builder.species(species));
    builder.endFlux(flux, name);
  }

  /** The species are shown. If there are none, whatever changes is, or else everything. */
  private Legend legend() {
    Set<String> ids = declared.symbols.keySet();
    Set<String> shown =
        Stream.of(
                Sets.filter(ids, id -> declared.is(id, "species")),
                Sets.filter(ids, id -> !declared.is(id, "reaction") && changes(id)))
            .filter(choice -> !choice.isEmpty())
            .findFirst()
            .orElse(ids);
    if (shown.isEmpty()) {
      throw declared.model.fault(
          "This model has no species, parameters or compartments, so there is nothing to solve");
    }
    return new Legend(Maps.toMap(ids, id -> symbol(id, shown.contains(id))));
  }

  private boolean changes(String id) {
    return symbols.form(id) == Form.VARIABLE
        || (symbols.form(id) == Form.FUNCTION && declared.rules.containsKey(id));
  }

  private Legend.Symbol symbol(String id, boolean isShown) {
    Formula value =
        declared.is(id, "reaction") ? requireNonNull(declared.rules.get(id)) : Formula.name(id);
    return new Legend.Symbol(
        declared.element(id).attribute("name").orElse(""),
        symbols.running(value),
        declared.is(id, "species") ? symbols.running(Formula.name(declared.compartment(id))) : null,
        declared.isConcentration(id),
        isShown);
  }
}
