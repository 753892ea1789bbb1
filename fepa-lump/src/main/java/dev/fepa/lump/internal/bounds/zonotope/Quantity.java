package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import java.util.Arrays;

/**
 * A true value during one step, written exactly as q = q̂ + Δq. The reference q̂ is a known
 * polynomial in time. The error Δq is a fixed linear form in the unknowns of a {@link
 * Linearisation}: first its coordinates, then its noises. Missing entries are 0.
 */
final class Quantity {
  static final Quantity ZERO = constant(0);
  static final Quantity ONE = constant(1);

  final Polynomial reference;
  final double[] form;

  /** It is the same throughout any one replica of this depth. See {@link Nesting}. */
  final int depth;

  Quantity(Polynomial reference, double[] form, int depth) {
    this.reference = reference;
    this.form = form;
    this.depth = depth;
  }

  static Quantity constant(double value) {
    return new Quantity(Polynomial.constant(value), new double[0], 0);
  }

  /** This plus a multiple of the other. */
  Quantity plus(double multiple, Quantity other) {
    double[] sum = Arrays.copyOf(form, Math.max(form.length, other.form.length));
    Matrices.add(sum, multiple, other.form);
    return new Quantity(
        reference.plus(multiple, other.reference), sum, Math.max(depth, other.depth));
  }

  Quantity times(double multiple) {
    return ZERO.plus(multiple, this);
  }

  /** The same error about another reference. */
  Quantity about(Polynomial other) {
    return new Quantity(other, form, depth);
  }

  /** The coefficient of one unknown. */
  double coefficient(int unknown) {
    return unknown < form.length ? form[unknown] : 0;
  }
}
