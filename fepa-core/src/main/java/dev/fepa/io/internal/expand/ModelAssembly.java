package dev.fepa.io.internal.expand;

import com.google.common.collect.ImmutableSet;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facades;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.Settings;
import dev.fepa.internal.replicas.ReplicaCounts;
import dev.fepa.internal.replicas.ReplicaGroup;
import dev.fepa.internal.replicas.ReplicaNames;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.SynchronisationNote;
import dev.fepa.io.internal.syntax.FileParser;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a PEPA file and makes its {@link Model}, with a name of its own for every state. */
public final class ModelAssembly {
  public final Map<String, Double> parameters;
  public final SynchronisationNote note;

  private final Syntax syntax;
  private final ExpandedTerm system;
  private final PassiveRates passiveRates;
  private final @Nullable FileFormulas formulas;
  private final String[][] names;

  /** The file's names that vary, as it spells their states. */
  private final Map<String, Formula> functions;

  /** Null if no rate has a law, and no name varies. */
  private final @Nullable StateReadings readings;

  /** The graph of the last atom, whose arrays the next can often share. */
  private @Nullable AtomGraph last;

  /** By the number of a symbol: how many states have asked for that name. */
  private final IntList copies = new IntList();

  /** The names that a replicated atom has asked for, where the replicas are a count. */
  private final Set<String> replicated = new HashSet<>();

  public ModelAssembly(Source source, Map<String, Double> overrides) {
    this(source, overrides, false);
  }

  ModelAssembly(Source source, Map<String, Double> overrides, boolean keepsCounts) {
    syntax = FileParser.parse(source);
    ResolvedNames resolved = new ResolvedNames(syntax, overrides, null);
    parameters = resolved.parameters;
    system = Composition.of(resolved, keepsCounts);
    // Where replicas are a count, a pattern would read just one of them.
    functions = keepsCounts && !system.groups.isEmpty() ? Map.of() : resolved.expressions.functions;
    ReplicaCounts counts = new ReplicaCounts(system.atoms.size(), system.groups);
    passiveRates = new PassiveRates(system, source);
    note = SynchronisationNote.in(source, passiveRates.exist());
    boolean isPlain = parameters.isEmpty() && !passiveRates.exist();
    formulas = isPlain ? null : new FileFormulas(source.text, overrides, keepsCounts);
    names = new String[system.atoms.size()][];
    for (int atom = 0; atom < names.length; atom++) {
      Checks.notInterrupted();
      Part.Leaf leaf = system.atoms.get(atom);
      names[atom] = leaf.graph().states().clone();
      for (int s = 0; s < names[atom].length; s++) {
        String wanted = leaf.label().concat(names[atom][s]);
        names[atom][s] = claim(wanted);
        if (counts.isReplicated(atom)) {
          replicated.add(wanted);
        }
      }
    }
    boolean isConstant = system.atoms.stream().allMatch(leaf -> leaf.graph().laws().isConstant());
    readings =
        isConstant && functions.isEmpty() ? null : new StateReadings(syntax, system, names, counts);
  }

  List<ReplicaGroup> groups() {
    return List.copyOf(system.groups);
  }

  /** Whether the model under mass action is another than under any other ρ. */
  public boolean dependsOnSynchronisation() {
    return passiveRates.exist() && !note.fixesPassiveRates();
  }

  /** P for the first state that asks, then P#2 and so on, passing over names that are taken. */
  private String claim(String name) {
    Symbol wanted = syntax.symbols.of(name);
    for (int copy = ask(wanted); copy > 1; copy = ask(wanted)) {
      Symbol other =
          syntax.symbols.of(name + (replicated.contains(name) ? ReplicaNames.LATER : "#") + copy);
      if (!syntax.isDefined(other)
          && (other.number >= copies.size() || copies.get(other.number) == 0)) {
        ask(other);
        return other.name;
      }
    }
    return wanted.name;
  }

  private int ask(Symbol name) {
    while (copies.size() <= name.number) {
      copies.add(0);
    }
    copies.set(name.number, copies.get(name.number) + 1);
    return copies.get(name.number);
  }

  /** The model under that ρ. A law that reads a state which is not there is refused. */
  public Model model(Synchronisation rho) {
    Model model = uncheckedModel(rho);
    if (readings != null) {
      readings.check(FlatModel.of(model));
    }
    return model;
  }

  /** As {@link #model}, for a part of a model, whose laws may read the states of the rest. */
  public Model uncheckedModel(Synchronisation rho) {
    boolean massAction = rho.equals(Synchronisation.MASS_ACTION) && dependsOnSynchronisation();
    Model model =
        system.<Model>fold(
            atom -> graph(atom, massAction).atom(),
            (left, actions, right) -> left.par(right, namesOf(actions)));
    if (readings != null) {
      Facades.open(model).settings = Settings.of(readings.resolved(functions));
    }
    return model;
  }

  private static ImmutableSet<String> namesOf(List<Symbol> actions) {
    if (actions.isEmpty()) {
      return ImmutableSet.of();
    }
    ImmutableSet.Builder<String> names = ImmutableSet.builderWithExpectedSize(actions.size());
    for (Symbol action : actions) {
      names.add(action.name);
    }
    return names.build();
  }

  /** The atom with its passive rates replaced. */
  private AtomGraph graph(int atom, boolean massAction) {
    Part.Leaf leaf = system.atoms.get(atom);
    ProcessGraph graph = leaf.graph();
    double[] rates = passiveRates.exist() ? graph.rate().clone() : graph.rate();
    String[] actions = new String[graph.size()];
    BitSet scaled = new BitSet(0);
    boolean keepsAll = true;
    for (int k = 0; k < actions.length; k++) {
      actions[k] = graph.action()[k].name;
      if (graph.isPassive(k)) {
        rates[k] = passiveRates.rate(atom, graph, k, massAction);
        scaled.set(k, !massAction);
      }
      keepsAll &= passiveRates.keeps(atom, graph, k);
    }
    int[] source = graph.source();
    int[] target = graph.target();
    if (last != null
        && Arrays.equals(last.source, source)
        && Arrays.equals(last.action, actions)
        && Arrays.equals(last.target, target)) {
      source = last.source;
      actions = last.action;
      target = last.target;
    }
    AtomGraph whole =
        new AtomGraph(names[atom], leaf.initial(), source, actions, rates, target, scaled);
    last = whole;
    if (!graph.laws().isConstant() || !graph.fixed().isEmpty()) {
      whole = whole.withLaws(graph.laws(), graph.fixed());
    }
    AtomGraph kept = keepsAll ? whole : whole.keeping(k -> passiveRates.keeps(atom, graph, k));
    AtomGraph declared = kept.declared(formulas == null ? null : formulas.of(atom));
    return readings == null ? declared : readings.resolved(atom, declared);
  }
}
