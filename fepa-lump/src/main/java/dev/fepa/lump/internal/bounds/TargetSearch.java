package dev.fepa.lump.internal.bounds;

import dev.fepa.Model;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.Request;
import dev.fepa.ode.internal.Compilation;

/** Splits blocks until the guaranteed error meets a target. */
public final class TargetSearch {
  private TargetSearch() {}

  /** The smallest OFL or EFL lumping found whose errors stay within a share of the populations. */
  public static Lumped find(
      LumpingKind kind,
      Model model,
      Compilation full,
      Request request,
      dev.fepa.lump.ErrorTarget target) {
    throw new UnsupportedOperationException("not yet implemented");
  }
}
