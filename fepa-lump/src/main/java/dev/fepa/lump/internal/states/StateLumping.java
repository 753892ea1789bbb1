package dev.fepa.lump.internal.states;

import dev.fepa.Model;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.Request;
import dev.fepa.lump.internal.quotient.Quotient;
import dev.fepa.ode.internal.network.Compilation;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.network.Reduction;
import java.util.Arrays;

/** Forward and backward equivalence, and the smallest combination of the kinds. */
public final class StateLumping {
  private static final String TASK = "lumping";

  private final Request request;

  private StateLumping(Request request) {
    this.request = request;
  }

  /** Finds the coarsest partition of the kind, and lumps it. */
  public static Lumped find(LumpingKind kind, Model model, Compilation full, Request request) {
    StateLumping search = new StateLumping(request);
    Reduction whole = Reduction.identity(full.network);
    request.progress.progress(TASK, 0);
    Reduction reduction =
        switch (kind) {
          case FORWARD -> search.forward(whole);
          case BACKWARD -> search.backward(whole);
          case SMALLEST -> search.smallest(whole);
          case OFL, EFL -> throw new IllegalArgumentException(kind + " merges atoms, not states");
        };
    request.progress.progress(TASK, 1);
    return new Lumped(kind, model, full, reduction, null, full.model.rate, full.model.initial);
  }

  /**
   * Either kind can spoil what the other would merge, so each gets to go first. OFL and EFL need no
   * turn: forward merges all that OFL does, and keeps every symmetry that EFL could use after it.
   */
  private Reduction smallest(Reduction whole) {
    Reduction shared = backward(whole);
    request.progress.progress(TASK, 0.4);
    Reduction summed = forward(whole);
    request.progress.progress(TASK, 0.8);
    // A kind that merges nothing would only hand the first turn to the other.
    Reduction backwardFirst =
        dimension(shared) < dimension(whole) ? alternate(shared, true) : whole;
    Reduction forwardFirst =
        dimension(summed) < dimension(whole) ? alternate(summed, false) : whole;
    // On a tie, more columns tell the user more.
    int saved = dimension(backwardFirst) - dimension(forwardFirst);
    return saved > 0 || (saved == 0 && columns(forwardFirst) > columns(backwardFirst))
        ? forwardFirst
        : backwardFirst;
  }

  /** Applies the two kinds in turn, until one of them merges nothing. */
  private Reduction alternate(Reduction start, boolean forwardNext) {
    Reduction current = start;
    for (boolean sums = forwardNext; ; sums = !sums) {
      Reduction next = sums ? forward(current) : backward(current);
      if (dimension(next) == dimension(current)) {
        return current;
      }
      current = next;
    }
  }

  /** All the columns of the variables that are merged become one column. */
  private Reduction forward(Reduction from) {
    int[] blockOf = Equivalences.forward(from.network, colours(from));
    Network network = Quotient.forward(from.network, blockOf);
    int[] variableOf = Indices.select(blockOf, from.variableOf);
    int[] labels = new int[variableOf.length];
    Arrays.setAll(
        labels,
        state ->
            network.size[variableOf[state]] == 1
                ? variableOf[state]
                : network.dimension() + from.columnOf[state]);
    return new Reduction(network, Numbering.canonical(labels), variableOf);
  }

  private Reduction backward(Reduction from) {
    int[] blockOf = Equivalences.backward(from.network, colours(from));
    return new Reduction(
        Quotient.backward(from.network, blockOf),
        from.columnOf,
        Indices.select(blockOf, from.variableOf));
  }

  /** The colour of each variable, which all its states share. */
  private int[] colours(Reduction reduction) {
    return Indices.select(request.colourOf, Numbering.firstMembers(reduction.variableOf));
  }

  private static int dimension(Reduction reduction) {
    return reduction.network.dimension();
  }

  private static int columns(Reduction reduction) {
    return Numbering.count(reduction.columnOf);
  }
}
