package dev.fepa.lump.internal.search;

import dev.fepa.lump.internal.search.refine.Rule;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Chooses the turns of forward and backward lumping to take. */
public interface StateSearch {
  /**
   * Lumps a system.
   *
   * @param refiner gives the cell of each node of a rule
   * @param progress hears what share of the work is done
   */
  <S extends Lumpable<S>> PartialLumping<S> lump(
      S system, Function<Rule, int[]> refiner, DoubleConsumer progress);

  /** Takes the turns of a plan again, and merges no more than they did. */
  static StateSearch repeating(TurnPlan plan, int[] sumClassOf) {
    return new StateSearch() {
      @Override
      public <S extends Lumpable<S>> PartialLumping<S> lump(
          S system, Function<Rule, int[]> refiner, DoubleConsumer progress) {
        PartialLumping<S> stage = PartialLumping.of(system);
        for (int i = 0; i < plan.isForward().length; i++) {
          stage = stage.lump(plan.isForward()[i], plan.variableOf()[i], sumClassOf, refiner);
        }
        return stage;
      }
    };
  }
}
