package dev.fepa.lump.internal.represent;

import dev.fepa.internal.classes.ClassReader;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.lump.internal.represent.ClassSet.Shape;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Draws classes of one shape by their importance: their share of the agents, and of each
 * transition's capacity in each phase. So a rare class that carries much is seldom missed.
 */
final class Candidates {
  /** The share of the draws that ignore importance, so that a few giants do not take them all. */
  private static final double UNIFORM = 0.2;

  private final Shape shape;
  private final double[] agents;
  private final double allAgents;

  /** The sum of the chances of the classes up to and including each. */
  private final double[] cumulative;

  Candidates(Shape shape, Collection<ClassSet> phases) {
    this.shape = shape;
    int[] atoms = shape.atoms();
    agents = new double[atoms.length];
    double[] importance = new double[atoms.length];
    double[] numbers = new double[shape.numbers()];
    for (ClassSet phase : phases) {
      ClassReader reader = phase.reader(shape);
      double[] total = new double[numbers.length];
      for (int i = 0; i < atoms.length; i++) {
        agents[i] = read(reader, atoms[i], numbers);
        Vectors.add(total, numbers);
      }
      for (int i = 0; i < atoms.length; i++) {
        read(reader, atoms[i], numbers);
        for (int n = 0; n < numbers.length; n++) {
          importance[i] += numbers[n] == 0 ? 0 : numbers[n] / total[n];
        }
      }
    }
    double sum = 0;
    double all = 0;
    int populated = 0;
    for (int i = 0; i < atoms.length; i++) {
      sum += importance[i];
      all += agents[i];
      populated += agents[i] > 0 ? 1 : 0;
    }
    allAgents = all;
    cumulative = importance;
    for (int i = 0; i < atoms.length; i++) {
      double chance =
          agents[i] == 0 ? 0 : (1 - UNIFORM) * importance[i] / sum + UNIFORM / populated;
      cumulative[i] = (i == 0 ? 0 : cumulative[i - 1]) + chance;
    }
  }

  /** Writes the capacities and the populations of a class, and returns its agents. */
  private double read(ClassReader reader, int atom, double[] numbers) {
    reader.read(atom, numbers);
    double all = shape.agents(numbers);
    for (int k = 0; k < shape.transitions(); k++) {
      numbers[k] *= all;
    }
    return all;
  }

  boolean hasAgents() {
    return allAgents > 0;
  }

  /** The places in the shape of at most that many classes, in order. */
  int[] draw(int most, Random random) {
    if (most >= agents.length) {
      return Indices.range(agents.length);
    }
    IntList drawn = new IntList();
    int place = 0;
    for (int i = 0; i < most; i++) {
      double point = (i + random.nextDouble()) / most * cumulative[agents.length - 1];
      while (cumulative[place] <= point && place + 1 < agents.length) {
        place++;
      }
      drawn.addOnce(place);
    }
    return drawn.toArray();
  }

  /** How many classes each of a draw of that size stands for, on average. */
  double[] expected(int[] drawn, int most) {
    return Arrays.stream(drawn)
        .mapToDouble(
            i -> Math.max(1, 1 / (most * (cumulative[i] - (i == 0 ? 0 : cumulative[i - 1])))))
        .toArray();
  }

  /** Gives the drawn classes counts in these proportions that keep the number of agents. */
  void count(int[] drawn, double[] proportions, Map<Integer, Double> counts) {
    double have =
        IntStream.range(0, drawn.length).mapToDouble(j -> proportions[j] * agents[drawn[j]]).sum();
    double factor = allAgents / have;
    for (int j = 0; j < drawn.length; j++) {
      if (proportions[j] > 0) {
        counts.put(shape.atoms()[drawn[j]], proportions[j] * factor);
      }
    }
  }
}
