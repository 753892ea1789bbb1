package dev.fepa.internal.reaction;

import com.google.common.collect.ImmutableList;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.internal.model.FlatModel;
import java.util.List;

/**
 * Finds process models that were probably meant as a {@link ReactionNetwork}. They solve as they
 * are defined, but not to what their authors expect.
 *
 * <ul>
 *   <li>An <i>enzyme</i> and its substrate each keep a state for their complex, and leave it
 *       together. Under mass action the release is then multiplied by the number of complexes.
 *   <li>An <i>epidemic</i> has its first cases in one atom and the healthy in another. New cases
 *       stay in the atom of the healthy, and infect nobody.
 * </ul>
 *
 * <p>These are patterns in the model's structure, so other spellings of either mistake can pass.
 */
public final class Traps {
  private static final int MOST_OF_A_KIND = 5;

  private Traps() {}

  /** The first few traps of each kind, each with its cause and the reactions to write instead. */
  public static List<String> warnings(Model model, Synchronisation synchronisation) {
    FlatModel flat = FlatModel.of(model);
    // The reactions that a warning offers would be wrong for any other.
    if (!flat.isClosedAndConstant()) {
      return List.of();
    }
    boolean maySplit =
        synchronisation.equals(Synchronisation.MASS_ACTION) && SplitComplexes.mayOccurIn(flat);
    if (!maySplit && !SeparatedContagion.mayOccurIn(flat)) {
      return List.of();
    }
    SynchronisedSides sides = new SynchronisedSides(flat);
    ImmutableList.Builder<String> all = ImmutableList.builder();
    if (maySplit) {
      all.addAll(SplitComplexes.warnings(sides, MOST_OF_A_KIND));
    }
    return all.addAll(SeparatedContagion.warnings(sides, MOST_OF_A_KIND)).build();
  }
}
