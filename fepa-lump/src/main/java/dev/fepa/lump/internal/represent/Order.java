package dev.fepa.lump.internal.represent;

import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.ode.internal.flows.ModelProblem;
import dev.fepa.ode.internal.flows.TabledProblem;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What is asked for, whatever the schedule.
 *
 * @param most the most representatives that a shape may have
 */
public record Order(
    ClassSet classes,
    FullProblem full,
    int most,
    Optional<EstimateTarget> target,
    ProgressListener progress) {
  /** Gives that many states their colours, given the way to find them by name. */
  @FunctionalInterface
  public interface Colouring {
    int[] colours(int states, Function<List<String>, int[]> select);
  }

  /** The classes of the full system of a model, from its tables if it has any. */
  public static ClassSet classes(FullProblem full, Colouring start) {
    if (full instanceof TabledProblem tables) {
      ClassNames names = tables.tabled.names;
      return TableClasses.of(
          tables.tabled,
          start.colours(names.stateCount(), list -> names.select(list).stream().toArray()));
    }
    Model model = ((ModelProblem) full).model();
    FlatModel flat = FlatModel.of(model);
    return WrittenClasses.of(
        model, full.synchronisation(), start.colours(flat.states.length, flat::select));
  }
}
