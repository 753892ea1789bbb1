package dev.fepa.lump.internal.atoms.centre;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Splits points into blocks in which every value is within reach of its centre.
 *
 * <p>Finding the fewest blocks is NP-hard, so this is greedy. It cuts at the gaps that no block can
 * span, then cuts what is still too wide into runs, one axis at a time, and at last rejoins nearby
 * pieces that fit together. Points that fit as a whole are never split.
 */
public final class Clusters {
  /** Each cut moves centres and opens gaps. Few passes keep the cost near linear. */
  private static final int PASSES = 6;

  /** How many of the latest blocks a piece may join. */
  private static final int WINDOW = 32;

  private final List<ClusterAxis> axes;

  /** Whether every subset of a block must fit too, which takes more blocks. */
  private final boolean firmly;

  public Clusters(List<ClusterAxis> axes, boolean firmly) {
    this.axes = axes;
    this.firmly = firmly;
  }

  @FunctionalInterface
  private interface Cut {
    void cut(ClusterAxis axis, int[] sortedPoints, List<int[]> pieces);
  }

  /** The blocks of the points from 0 up to the count. */
  public List<int[]> of(int count) {
    List<int[]> pieces = List.of(Indices.range(count));
    pieces = repeat(pieces, firmly, ClusterAxis::cutAtGaps);
    pieces = repeat(pieces, firmly, (axis, points, out) -> axis.cutIntoRuns(points, firmly, out));
    if (pieces.size() == 1) {
      return pieces;
    }
    List<Block> blocks = new ArrayList<>();
    for (int[] piece : pieces) {
      Block block = new Block(piece);
      if (block.fits()) {
        place(block, blocks);
      } else {
        // The passes ran out. Firm runs stay valid whatever is cut from them later.
        repeat(List.of(piece), true, (axis, points, out) -> axis.cutIntoRuns(points, true, out))
            .forEach(part -> place(new Block(part), blocks));
      }
    }
    return blocks.stream().map(Block::points).toList();
  }

  /** Cuts each piece along each axis on which it is too wide, until nothing changes. */
  private List<int[]> repeat(List<int[]> start, boolean firm, Cut cut) {
    List<int[]> pieces = start;
    for (int pass = 0, before = 0; pass < PASSES && pieces.size() > before; pass++) {
      before = pieces.size();
      for (ClusterAxis axis : axes) {
        Checks.notInterrupted();
        List<int[]> next = new ArrayList<>(pieces.size());
        for (int[] piece : pieces) {
          if (piece.length == 1 || axis.accepts(axis.spread(piece), firm)) {
            next.add(piece);
          } else {
            axis.sort(piece);
            cut.cut(axis, piece, next);
          }
        }
        pieces = next;
      }
    }
    return pieces;
  }

  private void place(Block piece, List<Block> blocks) {
    for (int i = blocks.size() - 1; i >= Math.max(0, blocks.size() - WINDOW); i--) {
      if (blocks.get(i).absorb(piece)) {
        return;
      }
    }
    blocks.add(piece);
  }

  /** Pieces, with their joint spread on each axis. */
  private final class Block {
    private final List<int[]> pieces = new ArrayList<>(1);
    private final Spread[] spreads = new Spread[axes.size()];

    Block(int[] piece) {
      pieces.add(piece);
      Arrays.setAll(spreads, i -> axes.get(i).spread(piece));
    }

    boolean fits() {
      for (int i = 0; i < spreads.length; i++) {
        if (!axes.get(i).accepts(spreads[i], firmly)) {
          return false;
        }
      }
      return true;
    }

    boolean absorb(Block other) {
      for (int i = 0; i < spreads.length; i++) {
        if (!axes.get(i).accepts(spreads[i].with(other.spreads[i]), firmly)) {
          return false;
        }
      }
      Arrays.setAll(spreads, i -> spreads[i].with(other.spreads[i]));
      pieces.addAll(other.pieces);
      return true;
    }

    int[] points() {
      return pieces.size() == 1
          ? pieces.get(0)
          : pieces.stream().flatMapToInt(Arrays::stream).toArray();
    }
  }
}
