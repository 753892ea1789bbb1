package dev.fepa.lump.internal.checks;

import dev.fepa.Model;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.AtomBlocks;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.ode.internal.network.Compilation;
import java.util.Arrays;

/** The rates ζ and the initial populations with which a partition is lumpable. */
final class Perturbation {
  private final double[] rates;
  private final double[] initial;

  Perturbation(double[] rates, double[] initial) {
    this.rates = rates;
    this.initial = initial;
  }

  static Perturbation none(FlatModel model) {
    return new Perturbation(model.rate, model.initial);
  }

  /** The exact lumping of M(ζ), as a lumping of the model. */
  Lumped lump(LumpingKind kind, Model model, Compilation full, AtomBlocks blocks) {
    Model moved = model;
    Compilation compiled = full;
    if (!Arrays.equals(rates, full.model.rate) || !Arrays.equals(initial, full.model.initial)) {
      moved = model.withRates(rates).withInitialPopulations(initial);
      compiled = Compilation.of(moved.flat(), full.network.rho);
    }
    Lumped exact = AtomLumping.build(kind, moved, compiled, blocks, Centre.PLAIN);
    return new Lumped(kind, model, full, exact.reduction, blocks, rates, initial);
  }
}
