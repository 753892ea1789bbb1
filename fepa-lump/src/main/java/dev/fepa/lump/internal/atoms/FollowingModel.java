package dev.fepa.lump.internal.atoms;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.fepa.Model;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.AtomFormulas;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.Lumped;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model of an exact OFL lumping, which follows the original's parameters. Each block's first
 * atom keeps its own formulas for the rates, and those for the populations are added up. It stands
 * for the original wherever the atoms of each block have equal rates.
 */
public final class FollowingModel {
  private FollowingModel() {}

  /**
   * The lumped model's atoms must share one table of parameters, as they do after {@link
   * Model#with}.
   */
  public static Model of(Lumped lumped) {
    AtomBlocks blocks = Objects.requireNonNull(lumped.atoms);
    FlatModel flat = lumped.full.model;
    ListMultimap<Integer, Formula> terms = ArrayListMultimap.create();
    for (int atom = 0; atom < flat.atoms.length; atom++) {
      @Nullable Formula[] own = AtomGraph.of(flat.atoms[atom]).formulas().populations();
      for (int s = 0; s < own.length; s++) {
        int state = flat.firstState[atom] + s;
        terms.put(
            blocks.blockOfState[state],
            Objects.requireNonNullElse(own[s], Formula.of(flat.initial[state])));
      }
    }
    UnaryOperator<Formula> overHeads = PrunedModel.overHeads(lumped);
    return PrunedModel.ofHeads(
        lumped,
        atom -> {
          AtomGraph graph = AtomGraph.of(flat.atoms[atom]).whole();
          AtomFormulas own = graph.formulas();
          Formula[] sums =
              IntStream.range(flat.firstState[atom], flat.firstState[atom + 1])
                  .mapToObj(s -> sum(terms.get(blocks.blockOfState[s])))
                  .toArray(Formula[]::new);
          AtomFormulas summed =
              new AtomFormulas(
                  own.table(),
                  own.rates(),
                  sums,
                  own.passive(),
                  own.hidings(),
                  own.laws().map(overHeads));
          return graph
              .withLaws(graph.laws.map(overHeads), graph.fixed)
              .withInitial(
                  Arrays.stream(sums).mapToDouble(sum -> sum.value(own.table()::value)).toArray())
              .declared(() -> summed);
        });
  }

  /** It stays short, however many classes share a formula or have a plain number. */
  private static Formula sum(List<Formula> terms) {
    Formula plain =
        Formula.of(
            terms.stream()
                .filter(Formula::isConstant)
                .mapToDouble(term -> term.value(none -> 0))
                .sum());
    Map<Formula, Integer> counts = new LinkedHashMap<>();
    terms.stream()
        .filter(term -> !term.isConstant())
        .forEach(term -> counts.merge(term, 1, Integer::sum));
    return plain.plus(
        Formula.sum(
            counts.entrySet().stream()
                .map(each -> Formula.of(each.getValue()).times(each.getKey()))
                .toList()));
  }
}
