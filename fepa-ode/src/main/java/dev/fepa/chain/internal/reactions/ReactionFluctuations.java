package dev.fepa.chain.internal.reactions;

import static dev.fepa.chain.internal.Fluctuations.addScaled;

import dev.fepa.chain.internal.Fluctuations;
import dev.fepa.chain.internal.MatrixSum;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.NetChanges;
import java.util.Arrays;

/** The fluctuations of a reaction network, whose rates here are those of its ODEs. */
final class ReactionFluctuations implements Fluctuations {
  private final FlatReactions reactions;
  private final NetChanges changes;
  private final double[] row;

  ReactionFluctuations(FlatReactions reactions) {
    this.reactions = reactions;
    changes = reactions.changes();
    row = new double[reactions.species.length];
  }

  @Override
  public void addJacobianTimes(double[] x, double[][] m, MatrixSum sum) {
    for (int r = 0; r < reactions.rate.length; r++) {
      Arrays.fill(row, 0);
      for (int i = reactions.firstReactant[r]; i < reactions.firstReactant[r + 1]; i++) {
        addScaled(row, rateWithout(r, i, x), m[reactions.reactant[i]]);
      }
      fire(r, sum);
    }
  }

  @Override
  public void addHalfDiffusion(double[] x, MatrixSum sum) {
    for (int r = 0; r < reactions.rate.length; r++) {
      Arrays.fill(row, 0);
      double half = rateWithout(r, -1, x) / 2;
      for (int i = changes.first[r]; i < changes.first[r + 1]; i++) {
        row[changes.species[i]] = half * changes.amount[i];
      }
      fire(r, sum);
    }
  }

  private void fire(int reaction, MatrixSum sum) {
    for (int i = changes.first[reaction]; i < changes.first[reaction + 1]; i++) {
      sum.add(changes.species[i], changes.amount[i], row);
    }
  }

  /** A reaction's rate, with the reactant at one place left out. */
  private double rateWithout(int reaction, int place, double[] x) {
    double rate = reactions.rate[reaction];
    for (int i = reactions.firstReactant[reaction];
        i < reactions.firstReactant[reaction + 1];
        i++) {
      rate *= i == place ? 1 : x[reactions.reactant[i]];
    }
    return rate;
  }
}
