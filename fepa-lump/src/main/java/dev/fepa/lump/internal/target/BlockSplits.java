package dev.fepa.lump.internal.target;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.internal.bounds.guarantee.Columns;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.quotient.Lumped;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The splits of one round, most promising first. A block is cut at its centre, in the rate or the
 * initial population that has moved furthest.
 */
final class BlockSplits {
  /** A block that meets the target matters only through others, so its spread counts for less. */
  private static final double BYSTANDER = 0.1;

  /** A number that the atoms of a block all have: a population, or the rate of a transition. */
  private record Feature(int source, int target, int action) {}

  /** How far one atom's number has moved, with its sign, as a share of its size. */
  private record Move(Feature feature, double share) {}

  private final Lumped lumped;
  private final FlatModel model;
  private final AtomBlocks blocks;

  /** By block. */
  private final Move[] furthest;

  private final int[] order;

  private BlockSplits(Lumped lumped, TargetCheck.Assessment assessment) {
    this.lumped = lumped;
    model = lumped.full.model;
    blocks = Objects.requireNonNull(lumped.atoms);
    furthest = new Move[Numbering.count(blocks.blockOfAtom)];
    Arrays.fill(furthest, new Move(new Feature(-1, -1, -1), 0));
    double[] score = new double[furthest.length];
    Arrays.fill(score, BYSTANDER);
    for (int atom = 0; atom < model.atoms.length; atom++) {
      int block = blocks.blockOfAtom[atom];
      for (Move move : moves(atom)) {
        furthest[block] =
            Math.abs(move.share) > Math.abs(furthest[block].share) ? move : furthest[block];
      }
      if (states(atom).anyMatch(assessment.missing()::get)) {
        score[block] = 1;
      }
    }
    Arrays.setAll(score, block -> score[block] * Math.abs(furthest[block].share));
    double best = Arrays.stream(score).max().orElse(0);
    order =
        IntStream.range(0, score.length)
            .filter(block -> score[block] > best / 2)
            .boxed()
            .sorted(Comparator.comparingDouble(block -> -score[block]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Those of the phase in which a number has moved furthest. */
  static BlockSplits ofWidest(List<Lumped> phases, TargetCheck.Assessment assessment) {
    return phases.stream()
        .map(phase -> new BlockSplits(phase, assessment))
        .max(Comparator.comparingDouble(BlockSplits::furthestShare))
        .orElseThrow();
  }

  private double furthestShare() {
    return Arrays.stream(furthest).mapToDouble(move -> Math.abs(move.share)).max().orElse(0);
  }

  int count() {
    return order.length;
  }

  /** The blocks of states after the first few splits. */
  int[] colours(int count) {
    boolean[] isCut = new boolean[furthest.length];
    Arrays.stream(order, 0, count).forEach(block -> isCut[block] = true);
    int[] colourOf = Arrays.stream(blocks.blockOfState).map(block -> 2 * block).toArray();
    for (int atom = 0; atom < model.atoms.length; atom++) {
      int block = blocks.blockOfAtom[atom];
      if (isCut[block] && movesLike(atom, furthest[block])) {
        states(atom).forEach(state -> colourOf[state]++);
      }
    }
    return Numbering.canonical(colourOf);
  }

  private boolean movesLike(int atom, Move other) {
    return Arrays.stream(moves(atom))
        .anyMatch(move -> move.feature.equals(other.feature) && move.share * other.share > 0);
  }

  private Move[] moves(int atom) {
    double population = Columns.populationOfAtom(model, atom);
    return Stream.concat(
            states(atom).mapToObj(state -> populationMove(state, population)),
            IntStream.range(model.firstTransition[atom], model.firstTransition[atom + 1])
                .mapToObj(this::rateMove))
        .toArray(Move[]::new);
  }

  private Move populationMove(int state, double population) {
    double centre = lumped.centreInitial[state];
    double move = model.initial[state] - centre;
    return new Move(
        new Feature(blocks.blockOfState[state], -1, -1),
        move == 0 ? 0 : move / Math.max(population, centre));
  }

  private Move rateMove(int k) {
    int[] blockOf = blocks.blockOfState;
    double centre = lumped.centreRates[k];
    return new Move(
        new Feature(blockOf[model.source[k]], blockOf[model.target[k]], model.action[k]),
        (model.rate[k] - centre) / Math.max(model.rate[k], centre));
  }

  private IntStream states(int atom) {
    return IntStream.range(model.firstState[atom], model.firstState[atom + 1]);
  }
}
