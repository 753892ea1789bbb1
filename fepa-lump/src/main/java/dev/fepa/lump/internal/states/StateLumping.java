package dev.fepa.lump.internal.states;

import dev.fepa.Model;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.Request;
import dev.fepa.ode.internal.Compilation;

/** Forward and backward equivalence, and the smallest combination of the kinds. */
public final class StateLumping {
  private StateLumping() {}

  /** Finds the coarsest partition of the kind, and lumps it. */
  public static Lumped find(LumpingKind kind, Model model, Compilation full, Request request) {
    throw new UnsupportedOperationException("not yet implemented");
  }
}
