package dev.fepa.ode.internal.equations;

import dev.fepa.ode.internal.equations.Point.Fluxes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * A function of a system's time and state, with its derivative: a column, a measure, or a sum that
 * a measure is made of. All its names have been resolved, and it is immutable.
 */
public interface Observable {
  double value(Point at);

  /** The derivative in the direction in which the point was {@linkplain Point#vary varied}. */
  double slope(Point at);

  /** Sets the bit of each variable that it may depend on. */
  void markVariables(BitSet variables);

  /** One variable as it is. */
  record Variable(int index) implements Observable {
    @Override
    public double value(Point at) {
      return at.state()[index];
    }

    @Override
    public double slope(Point at) {
      return at.motion()[index];
    }

    @Override
    public void markVariables(BitSet variables) {
      variables.set(index);
    }
  }

  /** A number that the model states, which alone may be infinite or NaN without being a fault. */
  record Stated(double number) implements Observable {
    @Override
    public double value(Point at) {
      return number;
    }

    @Override
    public double slope(Point at) {
      return 0;
    }

    @Override
    public void markVariables(BitSet variables) {}
  }

  /** The observable with this value and slope, which reads what its parts read. */
  static Observable of(
      ToDoubleFunction<Point> value, ToDoubleFunction<Point> slope, Observable... parts) {
    return of(value, slope, read -> Arrays.stream(parts).forEach(p -> p.markVariables(read)));
  }

  private static Observable of(
      ToDoubleFunction<Point> value, ToDoubleFunction<Point> slope, Consumer<BitSet> marker) {
    return new Observable() {
      @Override
      public double value(Point at) {
        return value.applyAsDouble(at);
      }

      @Override
      public double slope(Point at) {
        return slope.applyAsDouble(at);
      }

      @Override
      public void markVariables(BitSet variables) {
        marker.accept(variables);
      }
    };
  }

  static Observable constant(double value) {
    return of(at -> value, at -> 0);
  }

  static Observable ofVariables(WeightedSum sum) {
    return of(
        at -> sum.of(at.state()),
        at -> sum.of(at.motion()),
        read -> Arrays.stream(sum.indices).forEach(read::set));
  }

  static Observable ofFlux(Fluxes fluxes, int k) {
    return new Observable() {
      private double flux(Point side) {
        return side.here(fluxes).flux(k);
      }

      @Override
      public double value(Point at) {
        return at.slides() ? at.blend(this::flux) : flux(at);
      }

      @Override
      public double slope(Point at) {
        return at.blendSlope(this::flux, side -> side.varied(fluxes).fluxSlope(k));
      }

      @Override
      public void markVariables(BitSet variables) {
        variables.set(0, fluxes.dimension());
      }
    };
  }

  static Observable ofFluxes(Fluxes fluxes, WeightedSum sum) {
    return blended(
        fluxes,
        at -> sum.over(at.here(fluxes)::flux),
        at -> sum.over(at.varied(fluxes)::fluxSlope));
  }

  /** A sum of what some fluxes {@linkplain Kinetics#offer offer}. */
  static Observable ofOffers(Fluxes fluxes, WeightedSum sum) {
    return blended(
        fluxes,
        at -> sum.over(at.here(fluxes)::offer),
        at -> sum.over(at.varied(fluxes)::offerSlope));
  }

  private static Observable blended(
      Fluxes fluxes, ToDoubleFunction<Point> value, ToDoubleFunction<Point> slope) {
    return of(
        at -> at.blend(value),
        at -> at.blendSlope(value, slope),
        read -> read.set(0, fluxes.dimension()));
  }

  /** The quotient, where 0/0 is 0. */
  default Observable over(Observable divisor) {
    ToDoubleFunction<Point> quotient =
        at -> {
          double part = value(at);
          return part == 0 ? 0 : part / divisor.value(at);
        };
    return of(
        quotient,
        at -> {
          double gain = slope(at) - quotient.applyAsDouble(at) * divisor.slope(at);
          return gain == 0 ? 0 : gain / divisor.value(at);
        },
        this,
        divisor);
  }

  /** This, cut off at limits that only numerical error can take it past. */
  default Observable within(double least, double most) {
    return of(at -> Math.min(Math.max(value(at), least), most), this::slope, this);
  }
}
