package dev.fepa.ode.internal.jumps.reactions;

import static dev.fepa.ode.internal.jumps.Fluctuations.addScaled;

import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.jumps.Fluctuations;
import dev.fepa.ode.internal.jumps.MatrixSum;
import java.util.Arrays;

/** The fluctuations of a reaction network, from the fluxes of its ODEs. */
final class ReactionFluctuations implements Fluctuations {
  private final FlatReactions reactions;
  private final Kinetics kinetics;
  private final Direction still;
  private final NetChanges changes;
  private final double[] row;

  /** All 0, but while a flux is differentiated in one species. */
  private final double[] motion;

  ReactionFluctuations(FlatReactions reactions, Kinetics kinetics) {
    this.kinetics = kinetics;
    motion = new double[reactions.species.length];
    still = Direction.still(kinetics.size(), motion.length);
    this.reactions = reactions;
    changes = reactions.changes();
    row = new double[reactions.species.length];
  }

  @Override
  public void addJacobianTimes(double time, double[] x, double[][] m, MatrixSum sum) {
    kinetics.moveTo(time, x);
    if (reactions.hasLaws()) {
      addByColumns(m, sum);
      return;
    }
    for (int r = 0; r < reactions.rate.length; r++) {
      Arrays.fill(row, 0);
      for (int i = reactions.firstReactant[r]; i < reactions.firstReactant[r + 1]; i++) {
        int species = reactions.reactant[i];
        if (i == reactions.firstReactant[r] || species != reactions.reactant[i - 1]) {
          addScaled(row, slope(r, species), m[species]);
        }
      }
      fire(r, sum);
    }
  }

  @Override
  public void addHalfDiffusion(double time, double[] x, MatrixSum sum) {
    kinetics.moveTo(time, x);
    for (int r = 0; r < reactions.rate.length; r++) {
      Arrays.fill(row, 0);
      double half = kinetics.flux(r) / 2;
      for (int i = changes.first[r]; i < changes.first[r + 1]; i++) {
        row[changes.species[i]] = half * changes.amount[i];
      }
      fire(r, sum);
    }
  }

  /** A law may read any species, so all fluxes are differentiated along each column in turn. */
  private void addByColumns(double[][] m, MatrixSum sum) {
    for (int j = 0; j < m.length; j++) {
      kinetics.vary(m[j], still);
      for (int r = 0; r < reactions.rate.length; r++) {
        double slope = kinetics.fluxSlope(r);
        for (int i = changes.first[r]; i < changes.first[r + 1]; i++) {
          sum.add(changes.species[i], j, changes.amount[i] * slope);
        }
      }
    }
  }

  private void fire(int reaction, MatrixSum sum) {
    for (int i = changes.first[reaction]; i < changes.first[reaction + 1]; i++) {
      sum.add(changes.species[i], changes.amount[i], row);
    }
  }

  private double slope(int reaction, int species) {
    motion[species] = 1;
    kinetics.vary(motion, still);
    double slope = kinetics.fluxSlope(reaction);
    motion[species] = 0;
    return slope;
  }
}
