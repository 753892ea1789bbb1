package dev.fepa.examples.cli.input;

import dev.fepa.examples.plot.Plot;
import dev.fepa.internal.AtomicFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the kinds of value that several options take. */
public final class Arguments {
  private Arguments() {}

  /** A finite decimal number. Java's own reading would also take NaN, 0x1p3 and 1d. */
  public static final class Decimal implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        BigDecimal number = new BigDecimal(text);
        double value = number.doubleValue();
        if (value == 0 && number.signum() != 0) {
          throw new TypeConversionException("'" + text + "' is too small to tell from 0");
        }
        if (Double.isInfinite(value)) {
          throw new TypeConversionException("'" + text + "' is too large");
        }
        return value;
      } catch (NumberFormatException e) {
        throw new TypeConversionException("'" + text + "' is not a number such as 2, 0.5 or 1e-3");
      }
    }
  }

  /** A number, which is a share of something else if it was written with a per cent sign. */
  public record Amount(double value, boolean isShare) {
    public static final class Reader implements ITypeConverter<Amount> {
      @Override
      public Amount convert(String text) {
        boolean isShare = text.endsWith("%");
        double value = new Decimal().convert(isShare ? text.substring(0, text.length() - 1) : text);
        if (value < 0) {
          throw new TypeConversionException("'" + text + "' is negative");
        }
        return new Amount(isShare ? value / 100 : value, isShare);
      }
    }
  }

  /** Refuses an output file that cannot be written, before any long work is done for it. */
  public static void checkWritable(String option, Path file) {
    try {
      AtomicFiles.checkReplaceable(file);
    } catch (IOException e) {
      throw new WrongCall(option + ": " + e.getMessage());
    }
  }

  /** Refuses a plot that cannot be saved. */
  public static void checkPlot(@Nullable Path plot) {
    if (plot != null) {
      WrongCall.unless(Plot.hasFormat(plot), "--plot: " + plot + " must end in .png or .svg");
      checkWritable("--plot", plot);
    }
  }

  /** A number that is part of an option's value. */
  public static double number(String option, String text) {
    try {
      return new Decimal().convert(text.strip());
    } catch (TypeConversionException e) {
      throw new WrongCall(option + ": " + e.getMessage());
    }
  }
}
