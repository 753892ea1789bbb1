package dev.fepa.internal.classes;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.Facades;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Mentions;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.PassiveCapacity;
import dev.fepa.internal.model.Walks;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.parameter.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model in which some atoms are repeated for the rows of tables. It is immutable, and its atoms
 * and states have the numbers of its {@link #names}.
 *
 * <p>Parameters act on the template, and so on every class at once. A class that a parameter
 * singles out gets an atom of its own beside the template, so that {@link Model#with} serves for
 * both.
 */
public final class TabledModel {
  public final ClassNames names;
  public final Model template;

  /** By atom of the template. */
  private final Map<Integer, ClassColumns> tables;

  private final List<Map<Parameter, Double>> changes;

  /** For each atom of the template, and then for each class that is {@link #singledOut}. */
  private final List<ClassFormulas> formulas = new ArrayList<>();

  /** The classes that some parameter tells apart from the rest of their table, in order. */
  private final int[] singledOut;

  /** The parameters but those that only the tables give. */
  private final ParameterTable parameters;

  /** Of the template, with an atom more for each class that is singled out. */
  public final ModelVariation variation;

  private final PassiveCapacity capacity;

  /** A model without tables. */
  public static TabledModel of(Model template) {
    FlatModel flat = FlatModel.of(template);
    flat.checkReadings();
    boolean readsPatterns =
        ModelVariation.of(template).laws().modulators.stream()
            .flatMap(law -> law.readings().stream())
            .anyMatch(reading -> reading.states().stream().anyMatch(entry -> entry.contains("*")));
    // A pattern that fits Busy need not fit Busy[acme].
    Function<String, List<String>> spelledOut =
        entry -> Arrays.stream(flat.select(List.of(entry))).mapToObj(s -> flat.states[s]).toList();
    return new TabledModel(
        readsPatterns
            ? Walks.mapAtoms(template, atom -> AtomGraph.of(atom).reading(spelledOut).atom())
            : template,
        Map.of(),
        List.of());
  }

  private TabledModel(
      Model template, Map<Integer, ClassColumns> tables, List<Map<Parameter, Double>> changes) {
    this.template = template;
    this.tables = tables;
    this.changes = changes;
    names =
        new ClassNames(
            FlatModel.of(template),
            ImmutableMap.copyOf(Maps.transformValues(tables, ClassColumns::rows)));
    BitSet named = new BitSet();
    changes.forEach(
        values ->
            values
                .keySet()
                .forEach(
                    p -> named.or(names.singledOut(names.select(ParameterSpec.of(p).states())))));
    singledOut = named.stream().toArray();
    variation = ModelVariation.of(changed());
    for (int atom = 0; atom < FlatModel.of(variation.structure).atoms.length; atom++) {
      formulas.add(new ClassFormulas(variation, atom, tables.get(atom)));
    }
    parameters = sharedParameters();
    capacity = checkedCapacity();
  }

  /** The same, with the atom of that state repeated for each row. */
  public TabledModel repeating(String state, ClassRows rows) {
    int atom = names.template.atomOf(names.template.state(state));
    checkArgument(
        !tables.containsKey(atom), "The atom of %s has a table of classes already", state);
    for (String own : names.template.atoms[atom].states()) {
      for (String other : names.template.states) {
        checkArgument(
            !other.startsWith(own + "["),
            "%s would be taken for a class of %s. Rename it",
            other,
            own);
      }
    }
    ModelVariation declared = ModelVariation.of(template);
    ClassColumns columns =
        ClassColumns.of(
            rows, state, ClassFormulas.declared(declared, atom), declared.definitions());
    return new TabledModel(
        template,
        ImmutableMap.<Integer, ClassColumns>builder()
            .putAll(tables)
            .put(atom, columns)
            .buildOrThrow(),
        changes);
  }

  /** The same at other values. A state of a repeated atom stands for that state in every class. */
  public TabledModel with(Map<Parameter, Double> values) {
    values.keySet().forEach(this::checkShared);
    return values.isEmpty()
        ? this
        : new TabledModel(
            template,
            tables,
            ImmutableList.<Map<Parameter, Double>>builder()
                .addAll(changes)
                .add(ImmutableMap.copyOf(values))
                .build());
  }

  /** The parameters that all classes share, with their values. */
  public Map<String, Double> parameters() {
    return parameters.values();
  }

  /** Refuses a name that has another value in each class. */
  public void checkShared(Parameter parameter) {
    String name = ParameterSpec.of(parameter).name();
    checkArgument(
        !ParameterSpec.of(parameter).isNamed()
            || !variation.parameters().containsKey(name)
            || parameters().containsKey(name),
        "Each class has its own %s from the table. Use scale(ACTION, STATES), or multiply it in the model by a parameter that all classes share",
        name);
  }

  /** As {@link #with}, for a change during a solve, which no population may follow. */
  public TabledModel under(Map<Parameter, Double> values) {
    TabledModel other = with(values);
    for (int t = 0; t < names.template.atoms.length; t++) {
      ClassReader before = weights(t);
      ClassReader after = other.weights(t);
      double[] old = new double[formulas.get(t).size()];
      double[] now = new double[old.length];
      int from = graph(t).rate.length;
      for (int atom = names.firstAtom(t); atom < names.firstAtom(t + 1); atom++) {
        before.read(atom, old);
        after.read(atom, now);
        Variation.checkKeepsPopulations(
            values, Arrays.equals(old, from, old.length, now, from, old.length));
      }
    }
    return other;
  }

  /** One for each column that is left out. */
  public List<String> warnings() {
    return tables.values().stream().flatMap(table -> table.warnings().stream()).toList();
  }

  /** The template with the classes that are singled out beside it, after all changes. */
  private Model changed() {
    Model model = template;
    if (singledOut.length > 0) {
      TabledModel plain = new TabledModel(template, tables, List.of());
      for (int atom : singledOut) {
        model = model.par(plain.atom(atom, 1, plain.reader(names.origin(atom))));
      }
    }
    for (Map<Parameter, Double> values : changes) {
      Map<Parameter, Double> own = new LinkedHashMap<>();
      values.forEach(
          (p, value) -> {
            ParameterSpec spec = ParameterSpec.of(p);
            own.put(Facades.wrap(Parameter.class, spec.withStates(held(spec.states()))), value);
          });
      checkArgument(own.size() == values.size(), "Two of %s set the same number", values.keySet());
      model = model.with(own);
    }
    return model;
  }

  /** The states of {@link #changed} that stand for those of a list. */
  private List<String> held(Collection<String> list) {
    BitSet chosen = names.select(list);
    Set<String> held = new LinkedHashSet<>();
    for (int state = chosen.nextSetBit(0); state >= 0; state = chosen.nextSetBit(state + 1)) {
      boolean isOwn = Arrays.binarySearch(singledOut, names.atomOf(state)) >= 0;
      held.add(isOwn ? names.name(state) : names.templateName(state));
    }
    return List.copyOf(held);
  }

  private ParameterTable sharedParameters() {
    Map<String, Formula> all = variation.definitions();
    Set<String> read = Mentions.needed(all, formulas.stream().flatMap(ClassFormulas::ofFirstRow));
    Set<String> varying = new HashSet<>();
    formulas.forEach(atom -> varying.addAll(atom.varying));
    return new ParameterTable(
        Maps.filterKeys(all, name -> read.contains(name) || !varying.contains(name)));
  }

  /** Checks every row, and adds up what the passive rates are scaled to. */
  private PassiveCapacity checkedCapacity() {
    PassiveCapacity sum = new PassiveCapacity(variation.poolCount());
    boolean isNeeded = formulas.stream().anyMatch(atom -> !atom.graph.passive.isEmpty());
    for (int t = 0; t < names.template.atoms.length; t++) {
      AtomGraph graph = formulas.get(t).graph;
      int rates = graph.rate.length;
      double[] numbers = new double[formulas.get(t).size()];
      PassiveCapacity.Transitions transitions =
          new PassiveCapacity.Transitions(
              graph.source, formulas.get(t).pools, numbers, new double[rates], graph.passive::get);
      ClassReader reader = weights(t);
      for (int atom = names.firstAtom(t); atom < names.firstAtom(t + 1); atom++) {
        reader.read(atom, numbers);
        formulas.get(t).check(atom - names.firstAtom(t), numbers);
        if (isNeeded) {
          double agents = 0;
          for (int s = rates; s < numbers.length; s++) {
            agents += numbers[s];
          }
          sum.add(agents, 0, transitions, 0, rates);
        }
      }
    }
    return sum;
  }

  private ClassFormulas formulasOf(int atom) {
    int own = Arrays.binarySearch(singledOut, atom);
    return formulas.get(own >= 0 ? names.template.atoms.length + own : names.origin(atom));
  }

  private ClassReader weights(int origin) {
    ClassReader rows = formulas.get(origin).reader();
    int first = names.firstAtom(origin);
    return (atom, numbers) ->
        (Arrays.binarySearch(singledOut, atom) < 0 ? rows : formulasOf(atom).reader())
            .read(atom - first, numbers);
  }

  /**
   * A rate of an atom of the template whose law differs by class in more than a constant factor.
   */
  public Optional<String> ownLaw(int origin) {
    return formulas.get(origin).ownLaw;
  }

  /** An atom of the template, with its transitions at rate 0. */
  public AtomGraph graph(int origin) {
    return formulas.get(origin).graph;
  }

  /** New working memory to read the atoms that one of the template becomes. */
  public ClassReader reader(int origin) {
    ClassReader weights = weights(origin);
    int[] passive = graph(origin).passive.stream().toArray();
    int[] pool = formulas.get(origin).pools;
    return (atom, numbers) -> {
      weights.read(atom, numbers);
      for (int k : passive) {
        numbers[k] = capacity.rate(pool[k], numbers[k]);
      }
    };
  }

  private Atom atom(int atom, double count, ClassReader reader) {
    ClassFormulas own = formulasOf(atom);
    double[] numbers = new double[own.size()];
    reader.read(atom, numbers);
    String[] states = new String[own.graph.states.length];
    Arrays.setAll(states, s -> names.name(names.firstState(atom) + s));
    return own.graph(atom - names.firstAtom(names.origin(atom)), numbers, count, states, parameters)
        .atom();
  }

  /** The model of just these atoms, each with that many times its agents. Every table needs one. */
  public Model counted(SortedMap<Integer, Double> counts) {
    return replaced(
        t -> {
          ClassReader reader = reader(t);
          return counts.subMap(names.firstAtom(t), names.firstAtom(t + 1)).entrySet().stream()
              .map(entry -> atom(entry.getKey(), entry.getValue(), reader));
        });
  }

  /** The template, with these atoms side by side in place of each of its own. */
  private Model replaced(IntFunction<Stream<Atom>> atomsOf) {
    int[] next = {0};
    return Walks.mapAtoms(template, own -> Fepa.par(atomsOf.apply(next[0]++).toList()));
  }

  /** The model with every class written out, which remembers its changes as any model does. */
  public Model expanded() {
    TabledModel plain = changes.isEmpty() ? this : new TabledModel(template, tables, List.of());
    Model model =
        replaced(
            t -> {
              ClassReader reader = plain.reader(t);
              return IntStream.range(names.firstAtom(t), names.firstAtom(t + 1))
                  .mapToObj(atom -> plain.atom(atom, 1, reader));
            });
    for (Map<Parameter, Double> values : changes) {
      model = model.with(values);
    }
    return model;
  }
}
