package dev.fepa.lump.internal.reactions;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.Checks;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.lump.TheoremBound;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Lipschitz constants of a network's field in the 1-norm, wherever the original or the
 * perturbed solution can be until a given time.
 *
 * <p>Give each species that is not fixed a mass w &gt; 0, and let M = Σ w x. If no rate is negative
 * no x is, and if no reaction between two such species gains mass then M′ ≤ c + g M. So x ≤ (M(0) +
 * c t) e<sup>gt</sup> / w. Otherwise a solution may blow up, and there are no constants.
 */
public final class NetworkConstants {
  /** Each pass gives a mass to complexes of at least one more size. */
  private static final int PASSES = 64;

  /** Whole masses up to this add up exactly. */
  private static final double HEAVIEST = 1e6;

  private final FlatReactions network;
  private final NetChanges changes;

  // The largest value of each, moved or not and in any phase.
  private final double[] rate;
  private final double[] initial;

  private NetworkConstants(List<FlatReactions> variants) {
    network = variants.get(0);
    changes = network.changes();
    rate = network.rate.clone();
    initial = network.initial.clone();
    for (FlatReactions variant : variants) {
      Arrays.setAll(rate, r -> Math.max(rate[r], variant.rate[r]));
      Arrays.setAll(initial, s -> Math.max(initial[s], variant.initial[s]));
    }
  }

  /** L and K for all the phases of a lumping, if the argument above gives them. */
  public static Optional<TheoremBound.Constants> of(
      List<? extends NetworkLumping> phases, double until) {
    List<FlatReactions> variants =
        phases.stream().flatMap(phase -> Stream.of(phase.original(), phase.moved())).toList();
    if (variants.stream()
        .anyMatch(
            variant -> variant.hasLaws() || Arrays.stream(variant.rate).anyMatch(k -> k < 0))) {
      return Optional.empty();
    }
    NetworkConstants search = new NetworkConstants(variants);
    return search
        .ceilings(search.masses(PASSES), until)
        .or(() -> search.ceilings(search.masses(0), until))
        .map(ceiling -> search.constants(ceiling, until));
  }

  /** Masses of 1, but that what falls apart weighs as much as its parts, if that settles. */
  private double[] masses(int passes) {
    double[] mass = new double[initial.length];
    Arrays.fill(mass, 1);
    boolean raised = true;
    for (int pass = 0; pass < passes && raised; pass++) {
      Checks.notInterrupted();
      raised = false;
      for (int r = 0; r < rate.length; r++) {
        double gain = gain(r, mass);
        int[] free = gain > 0 ? freeReactants(r) : new int[0];
        if (free.length == 1) {
          mass[free[0]] += gain;
          raised = true;
          if (mass[free[0]] > HEAVIEST) {
            return masses(0);
          }
        }
      }
    }
    return passes > 0 && raised ? masses(0) : mass;
  }

  private double gain(int reaction, double[] mass) {
    double gain = 0;
    for (int c = changes.first[reaction];
        c < changes.first[reaction + 1] && rate[reaction] > 0;
        c++) {
      gain += changes.amount[c] * mass[changes.species[c]];
    }
    return gain;
  }

  private IntStream reactants(int reaction) {
    return Arrays.stream(
        network.reactant, network.firstReactant[reaction], network.firstReactant[reaction + 1]);
  }

  private int[] freeReactants(int reaction) {
    return reactants(reaction).filter(s -> !network.fixed[s]).toArray();
  }

  private Optional<double[]> ceilings(double[] mass, double until) {
    double supply = 0;
    double[] growth = new double[mass.length];
    for (int r = 0; r < rate.length; r++) {
      double gain = gain(r, mass);
      if (gain > 0) {
        int[] free = freeReactants(r);
        double speed =
            reactants(r)
                .filter(s -> network.fixed[s])
                .mapToDouble(s -> initial[s])
                .reduce(gain * rate[r], NetworkConstants::times);
        if (free.length > 1) {
          return Optional.empty();
        } else if (free.length == 1) {
          growth[free[0]] += speed / mass[free[0]];
        } else {
          supply += speed;
        }
      }
    }
    double start =
        IntStream.range(0, mass.length)
            .filter(s -> !network.fixed[s])
            .mapToDouble(s -> mass[s] * initial[s])
            .sum();
    double total = times(start + times(supply, until), Math.exp(times(Doubles.max(growth), until)));
    return Optional.of(
        IntStream.range(0, mass.length)
            .mapToDouble(s -> network.fixed[s] ? initial[s] : total / mass[s])
            .toArray());
  }

  private TheoremBound.Constants constants(double[] ceiling, double until) {
    double[] columnSums = new double[ceiling.length];
    double rateLipschitz = 0;
    for (int r = 0; r < rate.length; r++) {
      double moves =
          Arrays.stream(changes.amount, changes.first[r], changes.first[r + 1])
              .map(Math::abs)
              .sum();
      rateLipschitz = Math.max(rateLipschitz, times(moves, product(r, -1, ceiling)));
      for (int i = network.firstReactant[r]; i < network.firstReactant[r + 1]; i++) {
        columnSums[network.reactant[i]] += times(moves * rate[r], product(r, i, ceiling));
      }
    }
    return new TheoremBound.Constants(Doubles.max(columnSums), rateLipschitz, until);
  }

  /** Over a reaction's reactants, but for one entry. */
  private double product(int reaction, int omitted, double[] ceiling) {
    double product = 1;
    for (int i = network.firstReactant[reaction]; i < network.firstReactant[reaction + 1]; i++) {
      product = i == omitted ? product : times(product, ceiling[network.reactant[i]]);
    }
    return product;
  }

  /** Infinity stands for a finite number too large for a double, so 0 times it is 0. */
  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }
}
