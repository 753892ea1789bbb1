package dev.fepa.examples.cli.analysis;

import dev.fepa.examples.cli.input.Input;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.lump.LumpedNetwork;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.Norm;
import dev.fepa.lump.Partition;
import dev.fepa.ode.FluidSystem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A lumped model or network, with what the command line says of either. */
public record LumpingResult(
    LumpingChoice kind,
    FluidSystem system,
    Partition partition,
    int fullSize,
    int order,
    boolean isExact,
    double epsilon,
    double delta,
    List<String> warnings) {

  public static LumpingResult of(LumpingChoice kind, Lumping lumping, Input input) {
    int size = input.states().size();
    if (input instanceof Input.OfModel process) {
      LumpedSystem lumped = lumping.lump(process.model(), process.rho());
      List<String> warnings =
          lumped.missesTarget()
              ? List.of(
                  "The target is missed: even with no lumping error, the guarantee is wider than --max-error. --estimate tells what the error is likely to be")
              : List.of();
      return new LumpingResult(
          kind,
          lumped,
          lumped.partition(),
          size,
          lumped.order(),
          lumped.isExact(),
          lumped.epsilon(Norm.INFINITY),
          lumped.delta(Norm.INFINITY),
          warnings);
    }
    LumpedNetwork lumped = lumping.lump(((Input.OfNetwork) input).network());
    return new LumpingResult(
        kind,
        lumped,
        lumped.partition(),
        size,
        0,
        lumped.isExact(),
        lumped.epsilon(Norm.INFINITY),
        lumped.delta(Norm.INFINITY),
        lumped.warnings());
  }

  /** The states behind each column that adds up several. */
  public Map<String, List<String>> sums() {
    Map<String, List<String>> sums = new LinkedHashMap<>();
    if (!kind.keepsEveryState()) {
      List<String> names =
          system instanceof LumpedNetwork network ? network.speciesColumns() : system.columns();
      List<List<String>> blocks = partition.columnBlocks();
      for (int b = 0; b < blocks.size(); b++) {
        if (blocks.get(b).size() > 1) {
          sums.put(names.get(b), blocks.get(b));
        }
      }
    }
    return sums;
  }
}
