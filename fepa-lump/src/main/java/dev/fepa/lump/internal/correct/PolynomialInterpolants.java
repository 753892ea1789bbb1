package dev.fepa.lump.internal.correct;

import java.util.Arrays;

/**
 * Bounds a polynomial term by term, from the range and the moments of each monomial on the classes.
 * A class is a mixture of the layers, so a bound that holds for each layer holds for the class.
 */
final class PolynomialInterpolants implements Interpolants {
  private final RateAxes axes;
  private final int layers;
  private final NewtonMonomials monomials;

  /** By node. */
  private final double[] nodeWeights;

  /** By monomial, the fringe included. */
  private final double[] least;

  private final double[] most;
  private final double[] meanSquare;
  private final double[] mean;

  /** By layer and monomial. */
  private final double[][] moments;

  /** Of the monomials of degree 1, by axis. */
  private final double[][] covariance;

  /** By layer: the standard deviation of the classes' shares in it. */
  private final double[] layerDeviation;

  PolynomialInterpolants(
      ClassTable classes,
      RateAxes axes,
      StartLayers starts,
      double[] nodeWeights,
      NewtonMonomials withFringe) {
    this.axes = axes;
    this.nodeWeights = nodeWeights;
    monomials = withFringe;
    layers = starts.count();
    int count = monomials.count();
    least = new double[count];
    most = new double[count];
    meanSquare = new double[count];
    mean = new double[count];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    MonomialPass pass = new MonomialPass(monomials, axes.coordinate());
    pass.run(classes.size(), (m, values, from, n) -> tally(m, values, classes.weights, from, n));
    moments = new double[layers][];
    layerDeviation = new double[layers];
    double[] shares = new double[classes.size()];
    for (int layer = 0; layer < layers; layer++) {
      int own = layer;
      moments[layer] = layers == 1 ? mean : pass.moments(starts.weights(layer));
      Arrays.setAll(shares, d -> starts.share(own, d));
      layerDeviation[layer] = classes.deviation(shares);
    }
    covariance = covariance(classes);
  }

  private void tally(int m, double[] values, double[] weights, int from, int count) {
    double low = least[m];
    double high = most[m];
    double sum = 0;
    double squares = 0;
    for (int d = 0; d < count; d++) {
      double value = values[d];
      low = value < low ? value : low;
      high = value > high ? value : high;
      double weighted = weights[from + d] * value;
      sum += weighted;
      squares += weighted * value;
    }
    least[m] = low;
    most[m] = high;
    mean[m] += sum;
    meanSquare[m] += squares;
  }

  /** The coordinates have the mean 0. */
  private double[][] covariance(ClassTable classes) {
    double[][] coordinate = axes.coordinate();
    double[][] result = new double[axes.count()][axes.count()];
    for (int i = 0; i < axes.count(); i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int d = 0; d < classes.size(); d++) {
          sum += classes.weights[d] * coordinate[i][d] * coordinate[j][d];
        }
        result[i][j] = sum / (monomials.points[i].step[0] * monomials.points[j].step[0]);
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  @Override
  public double largestDeviation(double[] v) {
    double centre = 0;
    for (int node = 0; node < v.length; node++) {
      centre += nodeWeights[node] * (v[node] - v[0]);
    }
    double largest = 0;
    for (int layer = 0; layer < layers; layer++) {
      double[] coefficients = monomials.coefficients(v, layer);
      coefficients[0] = coefficients[0] - v[0] - centre;
      largest = Math.max(largest, largest(coefficients, 0));
    }
    return largest;
  }

  /**
   * The value is P₀ + Σ λ (P − P₀), where λ is the class's share in each further layer and P that
   * layer's polynomial. Standard deviations add up to a bound, and the linear part has its own.
   */
  @Override
  public double deviation(double[] v) {
    double[] base = monomials.coefficients(v, 0);
    double variance = 0;
    for (int i = 0; i < axes.count(); i++) {
      for (int j = 0; j < axes.count(); j++) {
        variance += base[monomials.raised[i][0]] * covariance[i][j] * base[monomials.raised[j][0]];
      }
    }
    double deviation = Math.sqrt(Math.max(0, variance));
    // The monomials are numbered by degree.
    for (int m = axes.count() + 1; m < base.length; m++) {
      deviation += Math.abs(base[m]) * Math.sqrt(Math.max(0, meanSquare[m] - mean[m] * mean[m]));
    }
    for (int layer = 1; layer < layers; layer++) {
      double[] gap = monomials.coefficients(v, layer);
      Arrays.setAll(gap, m -> gap[m] - base[m]);
      deviation += Math.abs(gap[0]) * layerDeviation[layer];
      gap[0] = 0;
      deviation += Math.hypot(moments[layer][0], layerDeviation[layer]) * largest(gap, 0);
    }
    return layers == 1 ? deviation : Math.min(deviation, largestDeviation(v));
  }

  @Override
  public double largestMiss(int channel, double[] v) {
    double largest = 0;
    for (int layer = 0; layer < layers; layer++) {
      double[] coefficients = monomials.coefficients(v, layer);
      double own = largest(miss(channel, coefficients), monomials.size);
      largest = Math.max(largest, own + leftover(channel, coefficients));
    }
    return largest;
  }

  @Override
  public double rmsMiss(int channel, double[] v) {
    double[] widest = new double[monomials.count() - monomials.size];
    double rms = 0;
    for (int layer = 0; layer < layers; layer++) {
      double[] coefficients = monomials.coefficients(v, layer);
      double[] miss = miss(channel, coefficients);
      Arrays.setAll(widest, m -> Math.max(widest[m], Math.abs(miss[m])));
      rms = Math.max(rms, leftover(channel, coefficients));
    }
    for (int m = 0; m < widest.length; m++) {
      rms += widest[m] * Math.sqrt(meanSquare[monomials.size + m]);
    }
    return rms;
  }

  /** What the axes leave over of a rate is taken as rounding here. */
  @Override
  public double meanMiss(int channel, double[] v) {
    double sum = 0;
    for (int layer = 0; layer < layers; layer++) {
      double[] miss = miss(channel, monomials.coefficients(v, layer));
      for (int m = 0; m < miss.length; m++) {
        sum += miss[m] * moments[layer][monomials.size + m];
      }
    }
    return sum;
  }

  /**
   * The coefficients on the fringe of a rate times a polynomial, since x ω(l) = z(l) ω(l) + step(l)
   * ω(l + 1). They vanish at every node, so they are all that interpolation misses of the product.
   */
  private double[] miss(int k, double[] coefficients) {
    double[] miss = new double[monomials.count() - monomials.size];
    for (int i = 0; i < axes.count(); i++) {
      double loading = axes.loading()[i][k];
      double[] step = monomials.points[i].step;
      int[] raised = monomials.raised[i];
      for (int m = 0; loading != 0 && m < monomials.size; m++) {
        if (raised[m] >= monomials.size) {
          miss[raised[m] - monomials.size] +=
              loading * step[monomials.powerOf(m, i)] * coefficients[m];
        }
      }
    }
    return miss;
  }

  private double leftover(int k, double[] coefficients) {
    return axes.leftover()[k] * largest(coefficients, 0);
  }

  /** At least the largest magnitude of a polynomial, whose monomials begin at that number. */
  private double largest(double[] coefficients, int first) {
    double low = 0;
    double high = 0;
    for (int m = 0; m < coefficients.length; m++) {
      double c = coefficients[m];
      low += c * (c < 0 ? most : least)[first + m];
      high += c * (c < 0 ? least : most)[first + m];
    }
    return Math.max(high, -low);
  }
}
