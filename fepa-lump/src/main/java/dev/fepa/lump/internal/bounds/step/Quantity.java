package dev.fepa.lump.internal.bounds.step;

import com.google.common.collect.Lists;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import java.util.Arrays;
import java.util.List;

/**
 * A true value during one step, written exactly as q = q̂ + Δq. The reference q̂ is a known
 * polynomial. The error Δq is a fixed linear form in the unknowns of a {@link Linearisation}: first
 * its coordinates, then its noises. Missing entries are 0.
 */
public final class Quantity {
  public static final Quantity ZERO = constant(0);
  public static final Quantity ONE = constant(1);

  public final Polynomial reference;
  final double[] form;

  /** It is the same throughout any one replica of this depth. */
  final int depth;

  Quantity(Polynomial reference, double[] form, int depth) {
    this.reference = reference;
    this.form = form;
    this.depth = depth;
  }

  static Quantity constant(double value) {
    return known(Polynomial.constant(value));
  }

  /** A value with no error. */
  public static Quantity known(Polynomial value) {
    return new Quantity(value, new double[0], 0);
  }

  /** The constant plus a multiple of each term. */
  public static Quantity sum(double constant, double[] multiples, List<Quantity> terms) {
    int length = 0;
    int depth = 0;
    for (Quantity term : terms) {
      length = Math.max(length, term.form.length);
      depth = Math.max(depth, term.depth);
    }
    double[] form = new double[length];
    for (int i = 0; i < multiples.length; i++) {
      Matrices.add(form, multiples[i], terms.get(i).form);
    }
    return new Quantity(
        Polynomial.sum(constant, multiples, Lists.transform(terms, term -> term.reference)),
        form,
        depth);
  }

  /** This plus a multiple of the other. */
  public Quantity plus(double multiple, Quantity other) {
    double[] sum = Arrays.copyOf(form, Math.max(form.length, other.form.length));
    Matrices.add(sum, multiple, other.form);
    return new Quantity(
        reference.plus(multiple, other.reference), sum, Math.max(depth, other.depth));
  }

  public Quantity times(double multiple) {
    return ZERO.plus(multiple, this);
  }

  /** The same error about another reference. */
  public Quantity about(Polynomial other) {
    return new Quantity(other, form, depth);
  }

  /** The coefficient of one unknown. */
  public double coefficient(int unknown) {
    return unknown < form.length ? form[unknown] : 0;
  }
}
