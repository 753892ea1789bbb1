package dev.fepa.internal.parameter;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.model.AtomGraph;
import java.util.Optional;

/** The synchronisation for which a file's passive rates were turned into numbers. */
public final class PassiveReading {
  private PassiveReading() {}

  /** Whether some passive rate is just its weight, which is right only under mass action. */
  public static boolean isForMassAction(Model model) {
    return model.atoms().stream().anyMatch(atom -> AtomGraph.of(atom).hasFormulas())
        && ModelVariation.of(model).hasPassiveWeights();
  }

  /** Whether some passive rate was scaled so that min never picks it. */
  public static boolean isForMin(Model model) {
    return model.atoms().stream().anyMatch(atom -> !AtomGraph.of(atom).passive.isEmpty());
  }

  /** What to say if the model is used under this ρ. */
  public static Optional<String> mismatch(Model model, Synchronisation rho) {
    boolean multiplies = rho.equals(Synchronisation.MASS_ACTION);
    if (multiplies ? !isForMin(model) : !isForMassAction(model)) {
      return Optional.empty();
    }
    return Optional.of(
        (multiplies
                ? "The passive rates were read for min, so under mass action they multiply the flow"
                : "The passive rates were read for mass action, so under min they limit the flow")
            + ". Read the file for the synchronisation that solves it");
  }
}
