package dev.fepa.ode.internal.jumps.reactions;

import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.ode.internal.jumps.FluidRisks;
import dev.fepa.ode.internal.jumps.Populations;
import dev.fepa.ode.internal.reactions.ReactionReadout;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The risks of a reaction network. It has none if no reaction has two reactants that change, or if
 * its values are concentrations, as they are taken to be unless all that change start whole.
 */
public final class ReactionRisks implements FluidRisks {
  /** A species below this is absent, not rare. */
  private static final double ABSENT = 1e-3;

  private final ReactionReadout system;
  private final FlatReactions reactions;

  /** The species that meet others. */
  private final int[] meeting;

  public ReactionRisks(ReactionReadout system) {
    this.system = system;
    reactions = system.original;
    boolean[] changing = Propensities.changing(reactions);
    boolean[] meets = new boolean[changing.length];
    int[] first = reactions.firstReactant;
    for (int r = 0; r < reactions.rate.length; r++) {
      int changingReactants = 0;
      for (int p = first[r]; p < first[r + 1]; p++) {
        changingReactants += changing[reactions.reactant[p]] ? 1 : 0;
      }
      if (changingReactants > 1 && reactions.rate[r] > 0) {
        for (int p = first[r]; p < first[r + 1]; p++) {
          meets[reactions.reactant[p]] |= changing[reactions.reactant[p]];
        }
      }
    }
    boolean counts =
        IntStream.range(0, meets.length)
            .allMatch(
                s ->
                    !changing[s]
                        || (!reactions.signed[s] && Populations.isWhole(reactions.initial[s])));
    meeting = IntStream.range(0, meets.length).filter(s -> counts && meets[s]).toArray();
  }

  @Override
  public List<String> columns() {
    return meeting.length == 0 ? List.of() : system.speciesColumns();
  }

  @Override
  public List<String> few() {
    return few(Populations.rounded(reactions.initial), Indices.range(reactions.species.length));
  }

  /** A species that is lumped into a sum has at most that sum. */
  @Override
  public List<String> few(double[] steady) {
    return Stream.concat(few().stream(), few(steady, system.map.places()).stream())
        .distinct()
        .toList();
  }

  private List<String> few(double[] values, int[] placeOf) {
    return Arrays.stream(meeting)
        .filter(s -> placeOf[s] >= 0 && values[placeOf[s]] > ABSENT && values[placeOf[s]] < FEW)
        .mapToObj(s -> reactions.species[s])
        .toList();
  }

  @Override
  public List<String> nearKinks(double[] steady) {
    return List.of();
  }
}
