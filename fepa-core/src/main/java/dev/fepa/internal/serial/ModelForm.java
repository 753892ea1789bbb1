package dev.fepa.internal.serial;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.AtomFormulas;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.internal.model.Walks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model as its atoms and cooperation sets in post-order, so that no depth needs a stack. An atom
 * is as it was declared, which the text of a PEPA file cannot always say.
 */
public final class ModelForm {
  private final FormulaForms formulas = new FormulaForms();

  @SuppressWarnings("IdentityHashMapUsage") // Hashing a table for each atom would be quadratic.
  private final Map<ParameterTable, Integer> tablesWritten = new IdentityHashMap<>();

  private final List<ParameterTable> tablesRead = new ArrayList<>();
  private final Map<Object, Integer> hidingsWritten = new HashMap<>();
  private final List<Object> hidingsRead = new ArrayList<>();

  /** Whether each atom is followed by its laws and fixed states. */
  private final boolean hasLaws;

  private ModelForm(boolean hasLaws) {
    this.hasLaws = hasLaws;
  }

  /** Whether the model needs the longer form. Its names are not checked. */
  public static boolean hasLaws(Model model) {
    return Walks.postOrder(model).stream()
        .anyMatch(node -> node instanceof Atom atom && !AtomGraph.of(atom).isClosedAndConstant());
  }

  public static void write(FormWriter out, Model model) {
    ModelForm form = new ModelForm(hasLaws(model));
    out.list(
        Walks.postOrder(model),
        node -> {
          if (node instanceof Cooperation cooperation) {
            out.flag(true).texts(cooperation.sharedActions());
          } else {
            form.writeAtom(out.flag(false), AtomGraph.of((Atom) node).whole());
          }
        });
  }

  public static Model read(FormReader in, boolean hasLaws) {
    ModelForm form = new ModelForm(hasLaws);
    Deque<Model> sides = new ArrayDeque<>();
    for (int left = in.count(); left > 0; left--) {
      if (in.flag()) {
        checkArgument(sides.size() >= 2, "A cooperation lacks a side");
        Model right = sides.pop();
        sides.push(sides.pop().par(right, in.texts()));
      } else {
        sides.push(form.readAtom(in).atom());
      }
    }
    checkArgument(sides.size() == 1, "It holds %s models in place of one", sides.size());
    return sides.pop();
  }

  private void writeAtom(FormWriter out, AtomGraph graph) {
    out.texts(Arrays.asList(graph.states)).numbers(graph.initial).numbers(graph.rate);
    for (int k = 0; k < graph.rate.length; k++) {
      out.integer(graph.source[k]).text(graph.action[k]).integer(graph.target[k]);
      out.flag(graph.passive.get(k));
    }
    out.optional(graph.hasFormulas() ? graph.formulas() : null, own -> writeFormulas(out, own));
    if (hasLaws) {
      Laws laws = graph.formulas().laws();
      IntStream.range(0, graph.rate.length).forEach(k -> formulas.write(out, laws.modulator(k)));
      out.list(graph.fixed.stream().boxed().toList(), out::integer);
    }
  }

  private AtomGraph readAtom(FormReader in) {
    String[] states = in.list(() -> Checks.name(in.text(), "a state")).toArray(String[]::new);
    checkArgument(states.length > 0, "An atom has no state");
    double[] initial = in.numbers(states.length);
    Arrays.setAll(initial, s -> Checks.population(initial[s], states[s]));
    double[] rate = in.numbers();
    int[] source = new int[rate.length];
    String[] action = new String[rate.length];
    int[] target = new int[rate.length];
    BitSet passive = new BitSet(0);
    for (int k = 0; k < rate.length; k++) {
      rate[k] = Checks.nonNegative(rate[k], "A rate");
      source[k] = in.index(states.length);
      checkArgument(k == 0 || source[k - 1] <= source[k], "Its transitions are out of order");
      action[k] = Checks.name(in.text(), "an action");
      target[k] = in.index(states.length);
      passive.set(k, in.flag());
    }
    AtomGraph graph = new AtomGraph(states, initial, source, action, rate, target, passive);
    AtomFormulas own = in.flag() ? readFormulas(in, graph) : null;
    if (!hasLaws) {
      return graph.declared(own == null ? null : () -> own);
    }
    Laws laws = Laws.of(rate.length, k -> formulas.read(in));
    Laws inNumbers = laws.at(own == null ? ParameterTable.EMPTY : own.table());
    inNumbers.modulators.forEach(AtomLaws::checkReadings);
    checkArgument(
        inNumbers.modulators.stream().allMatch(law -> law.names().isEmpty()),
        "A law mentions what is no parameter");
    BitSet fixed = new BitSet(0);
    in.list(() -> in.index(states.length)).forEach(fixed::set);
    AtomFormulas whole = own == null ? null : own.withLaws(laws);
    return graph.withLaws(inNumbers, fixed).declared(whole == null ? null : () -> whole);
  }

  private void writeFormulas(FormWriter out, AtomFormulas own) {
    out.shared(tablesWritten, own.table(), table -> formulas.writeTable(out, table));
    for (int k = 0; k < own.rates().length; k++) {
      formulas.writeOptional(out, own.rates()[k]);
      out.flag(own.passive().get(k));
      out.optional(own.hidings()[k], hiding -> out.shared(hidingsWritten, hiding, first -> {}));
    }
    for (Formula population : own.populations()) {
      formulas.writeOptional(out, population);
    }
  }

  private AtomFormulas readFormulas(FormReader in, AtomGraph graph) {
    ParameterTable table = in.shared(tablesRead, () -> formulas.readTable(in));
    @Nullable Formula[] rates = new Formula[graph.rate.length];
    @Nullable Object[] hidings = new Object[rates.length];
    BitSet passive = new BitSet(0);
    for (int k = 0; k < rates.length; k++) {
      rates[k] = readFormula(in, table);
      passive.set(k, in.flag());
      hidings[k] = in.flag() ? in.shared(hidingsRead, Object::new) : null;
    }
    @Nullable Formula[] populations = new Formula[graph.states.length];
    Arrays.setAll(populations, s -> readFormula(in, table));
    return new AtomFormulas(table, rates, populations, passive, hidings, Laws.NONE);
  }

  private @Nullable Formula readFormula(FormReader in, ParameterTable table) {
    Formula formula = formulas.readOptional(in);
    if (formula != null) {
      table.checkNames(formula);
    }
    return formula;
  }
}
