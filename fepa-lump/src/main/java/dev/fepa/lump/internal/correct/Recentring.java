package dev.fepa.lump.internal.correct;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.formula.Laws;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.lump.internal.states.StateLumping;
import dev.fepa.ode.internal.flows.Compilation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Carries a lumping of a model over to other rates. */
public final class Recentring {
  private Recentring() {}

  /** The lumping itself, and then in each phase of its schedule unless no number may move. */
  public static List<Lumped> throughout(Lumped lumped) {
    return lumped.request == null
        ? List.of(lumped)
        : lumped.request.throughout(lumped, values -> under(lumped, values));
  }

  /**
   * The lumping with the same variables and columns where these parameters have these values. Its
   * full network has the same flows and contexts, with the true rates, some of which may be 0.
   *
   * @throws IllegalArgumentException if the partition does not hold there, within its ε
   */
  public static Lumped under(Lumped lumped, Map<Parameter, Double> values) {
    if (values.isEmpty()) {
      return lumped;
    }
    double[] rates = PhaseRates.of(lumped.model, values);
    Laws laws = PhaseRates.laws(lumped.model, values);
    if (Arrays.equals(rates, lumped.full.model.rate) && laws.equals(lumped.full.model.laws)) {
      return lumped;
    }
    Model model = PhaseRates.applied(lumped.model, rates, laws);
    Compilation full = Compilation.withLaws(model, lumped.full.network.rho);
    return (lumped.plan == null
            ? AtomLumping.repeat(lumped, model, full)
            : StateLumping.repeat(lumped, model, full))
        .orElseThrow(() -> PhaseRates.refusal(values));
  }
}
