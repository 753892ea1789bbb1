package dev.fepa.internal.parameter;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.Facades;
import dev.fepa.internal.formula.Factors;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.NamedFormulas;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.formula.Timetable;
import dev.fepa.internal.model.AtomFormulas;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.ModelParts;
import dev.fepa.internal.model.PassiveCapacity;
import dev.fepa.internal.model.Walks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variation of a model, whose passive rates follow their {@link PassiveCapacity}. */
public final class ModelVariation extends Variation {
  /**
   * The model with its transitions at rate 0 as transitions, whose order the numbers have. It is
   * the model itself if there are none, and is otherwise only for code that takes a rate of 0.
   */
  public final Model structure;

  private final Model unscaled;
  private final FlatModel flat;
  private final MergedFormulas merged;

  private final PassiveRule rule;

  /** How a model's numbers follow its parameters. The model keeps the result. */
  public static ModelVariation of(Model model) {
    ModelParts parts = Facades.open(model);
    ModelVariation kept = parts.form(ModelVariation.class);
    if (kept != null) {
      return kept;
    }
    boolean isWhole =
        Arrays.stream(FlatModel.of(model).atoms).allMatch(atom -> AtomGraph.of(atom).isWhole());
    Model structure = isWhole ? model : Walks.mapAtoms(model, a -> AtomGraph.of(a).whole().atom());
    Facades.open(structure).settings = parts.settings;
    MergedFormulas merged = new MergedFormulas(FlatModel.of(structure));
    return parts.keep(
        ModelVariation.class, new ModelVariation(model, structure, merged, parts.settings));
  }

  private ModelVariation(
      Model model, Model structure, MergedFormulas merged, Settings<Model> settings) {
    super(merged.formulas, settings);
    unscaled = Objects.requireNonNullElse(settings.unscaled(), model);

    this.structure = structure;
    this.merged = merged;
    flat = FlatModel.of(structure);
    rule = new PassiveRule(flat, merged);
  }

  /** The model where these parameters have these values. */
  public Model with(Map<Parameter, ? extends Number> values) {
    Numbers numbers = numbers(values);
    Model result = model(numbers, formulas(values), merged.laws);
    Facades.open(result).settings =
        settingsAfter(
            values, numbers.rates(), others -> others.isEmpty() ? unscaled : unscaled.with(others));
    return result;
  }

  /** The model in which a parameter, which has the table's value at time 0, follows the table. */
  public Model following(String parameter, Timetable timetable) {
    NamedFormulas named =
        new NamedFormulas(present.table(), followableFunctions()).following(parameter, timetable);
    ParameterTable table = named.parameters();
    Map<String, Formula> functions = named.inlined();
    double[] numbers = flat.rate.clone();
    Quantities.Builder rates = new Quantities.Builder();
    Laws.Builder laws = new Laws.Builder();
    for (int k = 0; k < numbers.length; k++) {
      Formula rate = present.rates().formula(k).times(merged.laws.modulator(k));
      Factors factors = new Factors(present.rates().formula(k), merged.laws.modulator(k));
      if (rate.names().stream().anyMatch(functions::containsKey)) {
        checkArgument(
            !merged.passive.get(k),
            "%s cannot follow a table, since %s is passive and depends on it",
            parameter,
            rateName(k));
        factors = AtomLaws.split(NamedFormulas.inline(rate, functions), table::value);
        numbers[k] = factors.constant().value(table::value);
      }
      rates.set(k, factors.constant());
      laws.set(k, factors.varying());
    }
    Formula start = Formula.of(timetable.at(0));
    Quantities.Builder populations = new Quantities.Builder();
    for (int s = 0; s < flat.states.length; s++) {
      populations.set(
          s,
          NamedFormulas.inline(present.populations().formula(s), functions)
              .substitute(name -> null, clock -> start));
    }
    Formulas formulas =
        new Formulas(
            table,
            rates.build(numbers.length, table),
            populations.build(flat.states.length, table));
    double[] checked = flat.checkedRates(numbers);
    Arrays.setAll(numbers, k -> isScaled(k) ? formulas.rates().values[k] : checked[k]);
    Numbers result = new Numbers(numbers, flat.initial);
    finish(result, new Numbers(new double[numbers.length], new double[flat.states.length]));
    Model following = model(result, formulas, laws.build(Map.of()));
    Facades.open(following).settings = Settings.of(functions);
    return following;
  }

  /** A file's function may mention a name that shapes the model, and so is no parameter. */
  private Map<String, Formula> followableFunctions() {
    return Maps.filterValues(
        settings.functions(), body -> parameters().keySet().containsAll(body.names()));
  }

  private Model model(Numbers numbers, Formulas formulas, Laws laws) {
    return Walks.mapGraphs(
        structure,
        i -> {
          int[] states = {flat.firstState[i], flat.firstState[i + 1]};
          int from = flat.firstTransition[i];
          int to = flat.firstTransition[i + 1];
          Formula[] rates = new Formula[to - from];
          Arrays.setAll(rates, k -> formula(formulas.rates(), from + k, isScaled(from + k)));
          Formula[] initial = new Formula[states[1] - states[0]];
          Arrays.setAll(initial, s -> formula(formulas.populations(), states[0] + s, false));
          AtomFormulas own =
              new AtomFormulas(
                  formulas.table(),
                  rates,
                  initial,
                  merged.passive.get(from, to),
                  Arrays.copyOfRange(merged.hidings, from, to),
                  laws.isConstant() ? laws : Laws.of(to - from, k -> laws.modulator(from + k)));
          return AtomGraph.of(flat.atoms[i])
              .withLaws(own.laws().at(formulas.table()), flat.fixed.get(states[0], states[1]))
              .withRates(Arrays.copyOfRange(numbers.rates(), from, to))
              .withInitial(Arrays.copyOfRange(numbers.populations(), states[0], states[1]))
              .declared(() -> own);
        });
  }

  /** This model with each absolute scale at 1. */
  public Model withoutScales() {
    return unscaled;
  }

  /** Whether some passive rate is just its weight, as mass action needs. */
  public boolean hasPassiveWeights() {
    return !merged.passive.equals(merged.scaled);
  }

  @Override
  Variation varied(Map<Parameter, Double> values) {
    return of(with(values));
  }

  @Override
  Variation unscaled() {
    return settings.unscaled() == null ? this : of(unscaled);
  }

  @Override
  Stream<Formula> otherFormulas() {
    return Stream.concat(merged.laws.modulators.stream(), settings.functions().values().stream());
  }

  @Override
  String rateName(int entry) {
    return "the rate of "
        + flat.actions[flat.action[entry]]
        + " in "
        + flat.states[flat.source[entry]];
  }

  private static @Nullable Formula formula(Quantities all, int entry, boolean evenIfPlain) {
    return evenIfPlain || !all.isPlain(entry) ? all.formula(entry) : null;
  }

  /** Whether the rate of the transition stands for a passive one under min. */
  public boolean isScaled(int transition) {
    return merged.scaled.get(transition);
  }

  /** How the rates follow the names. A transition that {@link #isScaled} has its weight here. */
  public Quantities rateFormulas() {
    return merged.formulas.rates();
  }

  /** The laws of the {@link #structure}, over the names. */
  public Laws laws() {
    return merged.laws;
  }

  public Quantities populationFormulas() {
    return merged.formulas.populations();
  }

  @Override
  List<int[]> select(Parameter parameter) {
    ParameterSpec spec = ParameterSpec.of(parameter);
    checkArgument(
        spec.kind() != ParameterKind.REACTION,
        "%s is of a network, but this is a process model. Use rate(action, state)",
        parameter);
    int[] states = flat.select(spec.states());
    if (spec.kind() == ParameterKind.POPULATION) {
      return each(states);
    }
    String name = spec.name();
    int action = flat.findAction(name);
    if (spec.kind().isScale()) {
      IntStream candidates =
          states.length == 0
              ? IntStream.range(0, flat.action.length)
              : Arrays.stream(states).flatMap(flat::transitionsOf);
      int[] active =
          candidates.filter(k -> flat.action[k] == action && !merged.passive.get(k)).toArray();
      checkArgument(
          active.length > 0,
          "%s scales nothing: no state of it performs %s actively",
          spec.brief(),
          name);
      return List.of(active);
    }
    List<int[]> groups = new ArrayList<>();
    for (int state : states) {
      int[] own = flat.transitionsOf(state).filter(k -> flat.action[k] == action).toArray();
      checkArgument(own.length > 0, "State %s does not perform %s", flat.states[state], name);
      checkArgument(
          Arrays.stream(own).noneMatch(this::isScaled),
          "State %s performs %s passively, so it has no rate to vary. Vary its partner's",
          flat.states[state],
          name);
      checkArgument(
          Arrays.stream(own).allMatch(k -> merged.laws.modulatorOf(k) < 0),
          "The rate of %s in %s follows a law, so it has no one value. Vary scale(%s, %s), or a parameter of the law",
          name,
          flat.states[state],
          name,
          flat.states[state]);
      groups.add(own);
    }
    return groups;
  }

  @Override
  Optional<String> alternative(String name) {
    if (Arrays.asList(flat.states).indexOf(name) >= 0) {
      return Optional.of("For the initial value of that state, write population(" + name + ")");
    }
    return flat.findAction(name) < 0
        ? Optional.empty()
        : Optional.of(
            "For the rates of that action, write rate(%1$s, STATES) or scale(%1$s)"
                .formatted(name));
  }

  @Override
  String unknown(String name) {
    String reason =
        merged.disputed.contains(name)
            ? "Its atoms define it in different ways. Give each meaning a name of its own"
            : "A name that shapes a file's model, as a number of replicas does, can only be set"
                + " when the file is read, or in ODEs that keep equal replicas as a count";
    return "The model has no parameter named " + name + ". " + reason;
  }

  @Override
  void finish(Numbers numbers, Numbers slopes) {
    double[] rates = numbers.rates();
    flat.checkedPopulations(numbers.populations());
    flat.checkedRates(rates);
    if (!merged.scaled.isEmpty()) {
      rule.follow(numbers, slopes);
      flat.checkedRates(rates);
    }
  }

  @Override
  boolean allowsNegativeRates() {
    return false;
  }

  /** The transitions of one pool share a {@link PassiveCapacity}. */
  public int pool(int transition) {
    return rule.pool[transition];
  }

  public int poolCount() {
    return rule.pools;
  }

  /** What tells a transition's hidden action from others of that name, or null. */
  public @Nullable Object hiding(int transition) {
    return merged.hidings[transition];
  }
}
