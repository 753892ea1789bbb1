package dev.fepa.examples.cli.input;

import dev.fepa.chain.Runs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that choose between the ODEs and the Markov chain. */
public final class MethodOptions {
  /** How the answer is found. */
  public enum Method {
    FLUID,
    CHAIN,
    SIMULATE
  }

  @Option(
      names = "--method",
      paramLabel = "fluid|chain|simulate",
      converter = MethodReader.class,
      description =
          "The ODEs (the default), or the means of the Markov chain, exact or simulated. Simulation adds ci(NAME), half the 95%% interval.")
  public Method method = Method.FLUID;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description =
          "With simulate: the number of runs. The default is 1000, or 50 long ones for a steady state.")
  @Nullable Integer runs;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description =
          "With simulate: the seed, which gives the same numbers on any number of threads. The default is 0.")
  @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. The default is one for each processor.")
  @Nullable Integer threads;

  @Option(
      names = "--run-length",
      paramLabel = "T",
      converter = Arguments.Decimal.class,
      description =
          "With simulate, for a steady state or --from-steady: how long each run or warm-up lasts. By default trial runs decide.")
  @Nullable Double length;

  public void check(boolean steady) {
    WrongCall.unless(
        length == null || (steady && method == Method.SIMULATE),
        "--run-length needs --method simulate and a steady state");
    WrongCall.unless(length == null || length > 0, "--run-length must be above 0");
    WrongCall.unless(runs == null || method == Method.SIMULATE, "--runs needs --method simulate");
    WrongCall.unless(seed == null || method == Method.SIMULATE, "--seed needs --method simulate");
    WrongCall.unless(runs == null || runs >= 2, "--runs must be at least 2, to give an interval");
    WrongCall.unless(threads() >= 1, "--threads must be at least 1");
  }

  public int threads() {
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
  }

  /** The runs for a steady state, which are long, or for a solve over time. */
  public Runs runs(boolean steady, int threads) {
    Runs plain =
        Runs.of(runs != null ? runs : steady ? 50 : 1000)
            .seed(seed == null ? 0 : seed)
            .threads(threads);
    return length == null ? plain : plain.length(length);
  }

  static final class MethodReader implements ITypeConverter<Method> {
    @Override
    public Method convert(String text) {
      return Arrays.stream(Method.values())
          .filter(method -> method.name().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(
              () -> new TypeConversionException("'" + text + "' is not fluid, chain or simulate"));
    }
  }
}
