package dev.fepa.lump.internal.atoms;

import dev.fepa.Model;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.AtomBlocks;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.Request;
import dev.fepa.ode.internal.Compilation;

/** OFL and EFL, exact or within ε. */
public final class AtomLumping {
  private AtomLumping() {}

  /** Finds the blocks, and lumps them. */
  public static Lumped find(LumpingKind kind, Model model, Compilation full, Request request) {
    throw new UnsupportedOperationException("not yet implemented");
  }

  /**
   * Lumps blocks that are lumpable once their rates, and under EFL their populations, are centred.
   */
  public static Lumped build(
      LumpingKind kind, Model model, Compilation full, AtomBlocks blocks, Centre centre) {
    throw new UnsupportedOperationException("not yet implemented");
  }

  /** The model whose full ODEs are those of an OFL lumping. */
  public static Model lumpedModel(Lumped lumped) {
    throw new UnsupportedOperationException("not yet implemented");
  }
}
