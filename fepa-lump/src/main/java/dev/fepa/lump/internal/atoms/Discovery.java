package dev.fepa.lump.internal.atoms;

import dev.fepa.internal.Checks;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.AtomBlocks;
import dev.fepa.lump.internal.Numbering;
import dev.fepa.lump.internal.Request;
import dev.fepa.lump.internal.Request.Slack;
import dev.fepa.ode.internal.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * One search for the blocks of atoms.
 *
 * <p>Both kinds first match the atoms that are isomorphic as coloured graphs. For OFL an edge's
 * colour holds its action, context and rate, and that is all. For EFL it leaves out the context, a
 * state's colour holds its population, and {@link Symmetry} then splits the classes.
 *
 * <p>With ε or δ, the colours are widened until they part only numbers that can never meet. That
 * matches atoms of one <i>shape</i>, which {@link NearBlocks} then splits.
 */
final class Discovery {
  /**
   * The finer slack at which atoms with symmetries are matched first, as a share of the real one.
   */
  private static final double FINE = 0.25;

  private final Edges edges;
  private final double[] initial;
  private final Request request;
  private final boolean populationsMatter;
  private final ValueClasses rates;
  private final ValueClasses populations;
  private final UnaryOperator<int[]> stabilise;
  private final Matching matching;

  Discovery(LumpingKind kind, Edges edges, Network network, Request request) {
    this.edges = edges;
    this.request = request;
    initial = network.initial;
    populationsMatter = kind == LumpingKind.EFL;
    int[] labels = populationsMatter ? edges.action : Interner.meet(edges.action, edges.context);
    rates = new ValueClasses(labels, edges.rate);
    populations =
        new ValueClasses(
            request.colourOf, populationsMatter ? initial : new double[initial.length]);
    stabilise = populationsMatter ? new Symmetry(edges, network)::refine : Numbering::canonical;
    matching = new Matching(edges);
  }

  static void report(Request request, double fraction) {
    request.progress.progress("lumping", fraction);
    Checks.notInterrupted();
  }

  AtomBlocks blocks() {
    report(request, 0.2);
    matching.merge(populations.colours(Slack.NONE), rates.colours(Slack.NONE));
    report(request, 0.4);
    int[] blockOf = stabilise.apply(matching.leaderOf);
    if (!request.rates.isNone() || !request.populations.isNone()) {
      report(request, 0.5);
      IntFunction<List<int[]>> symmetriesOf = matchShapes();
      report(request, 0.6);
      blockOf =
          new NearBlocks(edges, matching, symmetriesOf, blockOf, initial, request).find(stabilise);
    }
    return matching.blocks(blockOf);
  }

  /**
   * A shape with symmetries has several bijections, and we want one that pairs close numbers. A
   * matching keeps the bijections that it has, so finer colours get their turn first: the order of
   * the numbers within each atom, which gives the best bijection if it gives any, and a part of the
   * slack.
   *
   * @return the automorphisms of the leader of each shape, with which to improve on that choice
   */
  private IntFunction<List<int[]>> matchShapes() {
    int[] colourOfState = populations.colours(request.populations);
    int[] colourOfEdge = rates.colours(request.rates);
    Matching trial = new Matching(edges);
    trial.merge(colourOfState, colourOfEdge);
    if (!trial.isRigid(colourOfState, colourOfEdge)) {
      int[] firstEdge = new int[edges.firstState.length];
      Arrays.setAll(firstEdge, edges::start);
      matching.merge(
          ranked(colourOfState, populations.colours(Slack.NONE), edges.firstState),
          ranked(colourOfEdge, rates.colours(Slack.NONE), firstEdge));
      matching.merge(
          populations.colours(fine(request.populations)), rates.colours(fine(request.rates)));
    }
    matching.merge(colourOfState, colourOfEdge);
    return leader -> Automorphisms.of(edges, colourOfState, colourOfEdge, leader);
  }

  private static Slack fine(Slack slack) {
    return new Slack(FINE * slack.absolute(), FINE * slack.share());
  }

  /**
   * Refines wide colours by the rank, within each atom, of the exact colours, which are in order.
   */
  private static int[] ranked(int[] wide, int[] exact, int[] firstOfAtom) {
    int[] order = Sorting.range(wide.length);
    long[] key = new long[wide.length];
    Arrays.setAll(key, i -> exact[i]);
    int[] rank = new int[wide.length];
    for (int atom = 0; atom + 1 < firstOfAtom.length; atom++) {
      Sorting.byKey(order, firstOfAtom[atom], firstOfAtom[atom + 1], key);
      for (int i = firstOfAtom[atom] + 1; i < firstOfAtom[atom + 1]; i++) {
        int before = order[i - 1];
        if (wide[order[i]] == wide[before]) {
          rank[order[i]] = rank[before] + (exact[order[i]] == exact[before] ? 0 : 1);
        }
      }
    }
    return Interner.meet(wide, rank);
  }
}
