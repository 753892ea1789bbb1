package dev.fepa.examples.cli;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import dev.fepa.Model;
import dev.fepa.internal.AtomicFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the kinds of value that several options take. */
final class Arguments {
  private Arguments() {}

  /** A finite decimal number. Java's own reading would also take NaN, 0x1p3 and 1d. */
  static final class Decimal implements ITypeConverter<Double> {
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
  record Amount(double value, boolean isShare) {
    static final class Reader implements ITypeConverter<Amount> {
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

  /**
   * The states that lists name. A list that is itself a state's name is not split at its commas.
   */
  static List<String> states(String option, List<String> lists, Model model) {
    ImmutableSet.Builder<String> states = ImmutableSet.builder();
    for (String list : lists) {
      boolean isOneName = list.indexOf(',') < 0 || model.states().contains(list);
      for (String name : isOneName ? List.of(list) : Splitter.on(',').trimResults().split(list)) {
        WrongCall.ifRefused(option, () -> model.initialPopulation(name));
        states.add(name);
      }
    }
    return states.build().asList();
  }

  /** Refuses an output file that cannot be written, before any long work is done for it. */
  static void checkWritable(String option, Path file) {
    try {
      AtomicFiles.checkReplaceable(file);
    } catch (IOException e) {
      throw new WrongCall(option + ": " + e.getMessage());
    }
  }
}
