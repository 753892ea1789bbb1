package dev.fepa.lump.internal.correct;

import com.google.common.base.Suppliers;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** Interpolation in the rates, up to a total degree. Node j is monomial j mod M of layer j / M. */
final class PolynomialBasis implements Basis {
  private final ClassTable classes;
  private final RateAxes axes;
  private final StartLayers layers;

  private final LejaPoints[] points;
  private final NewtonMonomials monomials;
  private final double[][] rates;
  private final double[] weights;
  private final Supplier<Interpolants> interpolants;

  private PolynomialBasis(
      ClassTable classes, RateAxes axes, StartLayers layers, LejaPoints[] points, int degree) {
    this.classes = classes;
    this.axes = axes;
    this.layers = layers;
    this.points = points;
    monomials = new NewtonMonomials(points, degree, false);
    rates = nodeRates();
    weights = new double[layers.count() * monomials.size];
    MonomialPass pass = new MonomialPass(monomials, axes.coordinate());
    for (int layer = 0; layer < layers.count(); layer++) {
      double[] own = pass.moments(layers.weights(layer));
      monomials.toWeights(own);
      System.arraycopy(own, 0, weights, layer * own.length, own.length);
    }
    interpolants =
        Suppliers.memoize(
            () ->
                new PolynomialInterpolants(
                    classes, axes, layers, weights, new NewtonMonomials(points, degree, true)));
  }

  /** The basis of that degree, unless it has more than that many nodes. */
  static Optional<PolynomialBasis> of(ClassTable classes, int degree, int mostNodes) {
    StartLayers layers = new StartLayers(classes);
    int most = mostNodes / layers.count();
    // The products of two axes alone are half the square of their number.
    Optional<RateAxes> axes = RateAxes.of(classes, (int) Math.sqrt(2.0 * most));
    if (axes.isEmpty()) {
      return Optional.empty();
    }
    // A degree beyond this either adds nothing or has too many monomials.
    int useful = Math.min(degree, most);
    LejaPoints[] points =
        Arrays.stream(axes.get().coordinate())
            .map(coordinates -> new LejaPoints(coordinates, useful))
            .toArray(LejaPoints[]::new);
    return NewtonMonomials.count(points, useful) > most
        ? Optional.empty()
        : Optional.of(new PolynomialBasis(classes, axes.get(), layers, points, useful));
  }

  private double[][] nodeRates() {
    double[][] all = new double[monomials.size][];
    all[0] = axes.centre().clone();
    for (int i = 0; i < points.length; i++) {
      move(all[0], i, points[i].z[0]);
    }
    for (int m = 1; m < all.length; m++) {
      double[] z = points[monomials.axis(m)].z;
      all[m] = all[monomials.parent(m)].clone();
      move(all[m], monomials.axis(m), z[monomials.power(m)] - z[0]);
    }
    return all;
  }

  private void move(double[] point, int axis, double distance) {
    Vectors.add(point, distance, axes.loading()[axis]);
  }

  @Override
  public ClassTable classes() {
    return classes;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double rate(int node, int k) {
    return rates[node % rates.length][k];
  }

  @Override
  public double start(int node, int position) {
    return layers.start(node / rates.length, position);
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public double[] cardinals(int d) {
    double[] own = new double[monomials.size];
    own[0] = 1;
    for (int m = 1; m < own.length; m++) {
      int i = monomials.axis(m);
      own[m] = own[monomials.parent(m)] * points[i].at(monomials.power(m), axes.coordinate()[i][d]);
    }
    monomials.toWeights(own);
    double[] cardinals = new double[weights.length];
    for (int layer = 0; layer < layers.count(); layer++) {
      double share = layers.share(layer, d);
      for (int m = 0; m < own.length; m++) {
        cardinals[layer * own.length + m] = share * own[m];
      }
    }
    return cardinals;
  }

  @Override
  public Interpolants interpolants() {
    return interpolants.get();
  }
}
