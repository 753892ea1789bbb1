package dev.fepa.lump.internal.quotient;

import com.google.common.primitives.Doubles;
import dev.fepa.Model;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.search.Perturbation;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.TurnPlan;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.models.Reduction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** All that is known of one lumping of one model, M(ξ). */
public final class Lumped {
  public final LumpingKind kind;
  public final Model model;

  /** The model as it is, unlumped and unperturbed. */
  public final Compilation full;

  /** The exact lumping of M(ζ), started from {@link #centreInitial}. */
  public final Reduction reduction;

  /** Null unless the kind is OFL or EFL. */
  public final @Nullable AtomBlocks atoms;

  /**
   * ζ, by transition of the model. It equals ξ where a rate is blocked or differs only by rounding.
   */
  public final double[] centreRates;

  /** The initial populations of M(ζ), by state. Only δ moves them. */
  public final double[] centreInitial;

  /** What the search was asked, or null if the blocks were given. */
  public final @Nullable Request request;

  /** Null unless the search merged states. */
  public final @Nullable TurnPlan plan;

  public Lumped(
      LumpingKind kind,
      Model model,
      Compilation full,
      Reduction reduction,
      @Nullable AtomBlocks atoms,
      double[] centreRates,
      double[] centreInitial,
      @Nullable Request request,
      @Nullable TurnPlan plan) {
    this.kind = kind;
    this.model = model;
    this.full = full;
    this.reduction = reduction;
    this.atoms = atoms;
    this.centreRates = centreRates;
    this.centreInitial = centreInitial;
    this.request = request;
    this.plan = plan;
  }

  public Perturbation perturbation() {
    return new Perturbation(full.model.rate, centreRates, full.model.initial, centreInitial);
  }

  /** The model without the transitions at rate 0, which a schedule may have needed. */
  public Model original() {
    double[] rates = full.model.rate;
    return Doubles.contains(rates, 0) ? model.withRates(rates) : model;
  }

  /** Whether nothing was perturbed. */
  public boolean isExact() {
    return Arrays.equals(centreRates, full.model.rate)
        && Arrays.equals(centreInitial, full.model.initial);
  }
}
