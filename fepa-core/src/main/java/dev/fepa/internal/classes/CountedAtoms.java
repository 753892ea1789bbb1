package dev.fepa.internal.classes;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.AtomFormulas;
import dev.fepa.internal.model.AtomGraph;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes an atom stand for several of its kind. */
public final class CountedAtoms {
  private CountedAtoms() {}

  /** The graph with that many times its agents, which still follow the parameters. */
  public static AtomGraph of(AtomGraph graph, Supplier<AtomFormulas> formulas, double count) {
    return graph
        .withInitial(Arrays.stream(graph.initial).map(agents -> agents * count).toArray())
        .declared(() -> counted(formulas.get(), Formula.of(count)));
  }

  private static AtomFormulas counted(AtomFormulas own, Formula count) {
    @Nullable Formula[] populations = own.populations().clone();
    Arrays.setAll(
        populations,
        s ->
            Optional.ofNullable(populations[s])
                .filter(f -> !f.isConstant())
                .map(count::times)
                .orElse(null));
    return new AtomFormulas(
        own.table(), own.rates(), populations, own.passive(), own.hidings(), own.laws());
  }
}
