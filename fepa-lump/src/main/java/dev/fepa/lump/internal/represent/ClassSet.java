package dev.fepa.lump.internal.represent;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.internal.classes.ClassReader;
import dev.fepa.internal.formula.Laws;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * A model whose atoms are sorted into blocks of one shape, whether they are written out or come
 * from tables. Atoms and states have the numbers of its {@link #names()}. It is immutable.
 */
public interface ClassSet {
  /**
   * The atoms of one block, which share a graph and its contexts. Transition k leads from {@code
   * source[k]} to {@code target[k]}, which count the states of the first atom from 0.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Shape(int[] atoms, int states, BitSet fixed, int[] source, String[] action, int[] target) {
    int transitions() {
      return source.length;
    }

    /** The length of what a {@link ClassReader} writes. */
    int numbers() {
      return source.length + states;
    }

    double agents(double[] numbers) {
      double agents = 0;
      for (int i = source.length; i < numbers.length; i++) {
        agents += numbers[i];
      }
      return agents;
    }
  }

  ClassNames names();

  BlockSums blocks();

  /** The blocks of more than one atom. */
  List<Shape> shapes();

  /** New working memory, whose argument is an atom of the shape. */
  ClassReader reader(Shape shape);

  /** The modulator of each transition, which all atoms of the shape share. */
  Laws laws(Shape shape);

  /**
   * The same blocks with the rates that these values give.
   *
   * @throws IllegalArgumentException if the model has no such parameter
   */
  ClassSet under(Map<Parameter, Double> values);

  /** The model of just these atoms, each with that many times its agents. Every block has one. */
  Model counted(SortedMap<Integer, Double> counts);
}
