package dev.fepa.lump.internal.reactions;

import dev.fepa.Parameter;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.NetworkVariation;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.search.Perturbation;
import dev.fepa.ode.internal.equations.WeightedSum;
import dev.fepa.ode.internal.reactions.SpeciesMap;
import java.util.List;
import java.util.Map;

/** One lumping of one reaction network, of any kind. The defaults suit one that moves no number. */
public interface NetworkLumping {
  LumpingKind kind();

  FlatReactions original();

  /** The network that is lumped exactly. It is the original itself if nothing had to move. */
  default FlatReactions moved() {
    return original();
  }

  /** The network whose species are the variables. */
  FlatReactions lumped();

  /** The {@link #lumped} network with the parameters at whose every value the lumping holds. */
  default FlatReactions withParameters() {
    return lumped();
  }

  /** Each variable as a sum of the original's species. */
  List<WeightedSum> variables();

  SpeciesMap map();

  /**
   * The lumping with the same variables and columns where these parameters have these values.
   *
   * @throws IllegalArgumentException if it does not hold there, within its ε
   */
  NetworkLumping under(Map<Parameter, Double> values);

  /** Whether no number has moved, or may do so when the rates change. */
  default boolean staysExact() {
    return true;
  }

  /** This lumping, and then in each phase of its schedule unless no number may move. */
  default List<? extends NetworkLumping> throughout() {
    return List.of(this);
  }

  default Perturbation perturbation() {
    return new Perturbation(original().rate, moved().rate, original().initial, moved().initial);
  }

  /** What a user should be told of it. */
  default List<String> warnings() {
    return List.of();
  }

  /** A network under values that are given during a solve. */
  static FlatReactions inPhase(FlatReactions network, Map<Parameter, Double> values) {
    return new NetworkVariation(network).during(values);
  }
}
