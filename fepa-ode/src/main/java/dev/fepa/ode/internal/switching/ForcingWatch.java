package dev.fepa.ode.internal.switching;

import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Interval;
import dev.fepa.internal.program.Node;
import dev.fepa.internal.program.Program;
import dev.fepa.internal.program.Ranges;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps the steps short enough to notice every smooth change that the clock makes in a rate. A
 * system at rest takes very long steps, and would otherwise pass over a pulse such as exp(−(t −
 * 500)²). So no step may span more than a share of the range of any <i>forcing</i>: a subformula
 * that reads the time alone, and is not linear in it.
 */
final class ForcingWatch {
  private static final double SHARE = 0.25;
  private static final int PIECES = 16;

  private final int[] forcings;
  private final double[] allowed;
  private final Ranges ranges;
  private final double until;
  private double searchedAt;
  private double horizon;

  /** For a program whose modes are held over that span. */
  ForcingWatch(Program program, int[] forcings, double start, double until) {
    this.forcings = forcings;
    this.until = until;
    ranges = new Ranges(program);
    searchedAt = start;
    horizon = start;
    Interval[] all = at(start);
    for (int piece = 0; piece < PIECES; piece++) {
      double length = (until - start) / PIECES;
      ranges.coverClock(new Interval(start + piece * length, start + (piece + 1) * length));
      Arrays.setAll(all, f -> all[f].hull(ranges.ofNode(forcings[f])));
    }
    allowed = Arrays.stream(all).mapToDouble(range -> SHARE * range.width()).toArray();
  }

  /** The nodes of a graph that are forcings, and are read by a rate or together with the state. */
  static int[] forcings(Graph graph) {
    BitSet moves = new BitSet();
    BitSet bends = new BitSet();
    BitSet read = new BitSet();
    Arrays.stream(graph.roots).forEach(read::set);
    for (int n = graph.firstOfClock; n < graph.nodes.size(); n++) {
      Node node = graph.nodes.get(n);
      List<Integer> operands = node.operands();
      if (n >= graph.firstOfState) {
        operands.forEach(read::set);
      } else if (node instanceof Node.Apply apply) {
        long moving = operands.stream().filter(moves::get).count();
        boolean isLinear =
            switch (apply.operator()) {
              case PLUS, MINUS, NEGATE, IF -> true;
              case TIMES -> moving < 2;
              case DIVIDE -> !moves.get(operands.get(1));
              default -> moving == 0;
            };
        moves.set(n, moving > 0);
        bends.set(n, !isLinear || operands.stream().anyMatch(bends::get));
      } else {
        moves.set(n, !(node instanceof Node.Switch));
      }
    }
    return bends.stream().filter(read::get).toArray();
  }

  private Interval[] at(double time) {
    ranges.coverClock(Interval.of(time));
    return Arrays.stream(forcings).mapToObj(ranges::ofNode).toArray(Interval[]::new);
  }

  /** The longest step from that time. */
  double longestStep(double time) {
    if (time >= (searchedAt + horizon) / 2) {
      Interval[] here = at(time);
      ExitSearch.Enclosure isNear =
          (from, to) -> {
            ranges.coverClock(new Interval(from, to));
            return IntStream.range(0, here.length)
                .noneMatch(f -> here[f].hull(ranges.ofNode(forcings[f])).width() > allowed[f]);
          };
      ExitSearch search = new ExitSearch(t -> isNear.clears(t, t), isNear);
      Interval exit =
          search.bracket(time, until, 1e-9 * Math.max(time, Math.min(until - time, 1)), 0.5);
      searchedAt = time;
      horizon = exit == null ? Double.POSITIVE_INFINITY : exit.high();
    }
    return horizon - time;
  }
}
