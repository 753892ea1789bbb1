package dev.fepa.examples.cli.input;

import dev.fepa.examples.cli.input.Arguments.Amount;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how far a lumping may go. */
public final class LumpingOptions {
  @Option(
      names = "--epsilon",
      paramLabel = "E",
      converter = Amount.Reader.class,
      description = "A rate may move by up to E, or by a share of itself if written 5%%.")
  public @Nullable Amount epsilon;

  @Option(
      names = "--delta",
      paramLabel = "D",
      converter = Amount.Reader.class,
      description = "With efl, backward and smallest: an initial population may move by up to D.")
  @Nullable Amount delta;

  @Option(
      names = "--max-error",
      paramLabel = "P%",
      converter = Amount.Reader.class,
      description =
          "With efl and ofl: lumps as far as keeps each column within P%% of its population until T.")
  public @Nullable Amount maxError;

  @Option(
      names = "--representatives",
      paramLabel = "N",
      description =
          "With ofl: at most N classes of each shape stand for all. Errors are estimated.")
  @Nullable Integer representatives;

  @Option(
      names = "--max-estimate",
      paramLabel = "P%",
      converter = Amount.Reader.class,
      description =
          "Lumps by ofl, with as many representatives as keep the estimated error of each column within P%% of its peak.")
  public @Nullable Amount maxEstimate;

  @Option(
      names = "--keep",
      paramLabel = "NAME,...",
      description = "States that must stay variables of their own.")
  List<String> keep = new ArrayList<>();

  @Option(
      names = "--order",
      paramLabel = "K",
      description =
          "With ofl: corrects the values to this order in the spread of the rates. The default is 0.")
  public @Nullable Integer order;

  /** Refuses what would have no effect on these kinds, which the option of that name chose. */
  public void checkFor(String option, List<LumpingChoice> kinds) {
    WrongCall.unless(epsilon == null || !kinds.isEmpty(), "--epsilon needs " + option);
    WrongCall.unless(
        epsilon == null || !kinds.equals(List.of(LumpingChoice.LINEAR)),
        "--epsilon does not apply to linear, which holds at all values of the parameters");
    WrongCall.unless(
        maxError == null || kinds.stream().anyMatch(LumpingChoice::mergesAtoms),
        "--max-error needs %1$s efl or %1$s ofl".formatted(option));
    WrongCall.unless(
        delta == null || kinds.stream().anyMatch(LumpingOptions::movesPopulations),
        "--delta needs " + option + " efl, backward or smallest: a sum holds for any populations");
    WrongCall.unless(
        order == null || kinds.contains(LumpingChoice.OFL), "--order needs " + option + " ofl");
    WrongCall.unless(order == null || order >= 0, "--order must be at least 0");
    WrongCall.unless(keep.isEmpty() || !kinds.isEmpty(), "--keep needs " + option);
    WrongCall.unless(
        delta == null || !delta.isShare(), "--delta takes a number of agents, with no %");
    WrongCall.unless(
        maxError == null || (maxError.isShare() && maxError.value() > 0),
        "--max-error takes a percentage above 0, such as 1%");
    if (represents()) {
      checkRepresentatives(option, kinds);
    }
  }

  private void checkRepresentatives(String option, List<LumpingChoice> kinds) {
    String given = maxEstimate != null ? "--max-estimate" : "--representatives";
    WrongCall.unless(
        kinds.contains(LumpingChoice.OFL),
        "%s needs %s ofl: only classes that stand side by side have representatives"
            .formatted(given, option));
    WrongCall.unless(
        epsilon == null && order == null && maxError == null,
        given
            + " moves no rate and guarantees no error, so it takes no --epsilon, --order or --max-error");
    WrongCall.unless(
        representatives == null || representatives >= 1, "--representatives must be at least 1");
    WrongCall.unless(
        maxEstimate == null || (maxEstimate.isShare() && maxEstimate.value() > 0),
        "--max-estimate takes a percentage above 0, such as 0.1%");
  }

  /** Whether no number may move, and no state is kept apart. */
  public boolean mergeOnlyEquals() {
    return epsilon == null && delta == null && maxError == null && keep.isEmpty();
  }

  /** Whether the lumping is by representatives. */
  public boolean represents() {
    return representatives != null || maxEstimate != null;
  }

  /** The search with any --max-estimate, until a time or else in the steady state. */
  public Lumping estimating(Lumping search, Optional<SolveOptions> time, List<Measure> measures) {
    return maxEstimate == null
        ? search
        : search.maxEstimate(
            maxEstimate.value(),
            time.map(SolveOptions::end).orElse(Double.POSITIVE_INFINITY),
            measures);
  }

  /** Whether --epsilon was given as a share. */
  public boolean isRelative() {
    return epsilon != null && epsilon.isShare();
  }

  /** The target that --max-error asks for, given the way to make one from a share. */
  public Optional<ErrorTarget> target(DoubleFunction<ErrorTarget> fromShare) {
    return Optional.ofNullable(maxError).map(share -> fromShare.apply(share.value()));
  }

  /**
   * A search of the kind, with those of the options that apply to it.
   *
   * @param mayRaiseOrder whether the result need not be a model
   */
  public Lumping lumping(
      LumpingChoice kind, FullSystem input, Optional<ErrorTarget> target, boolean mayRaiseOrder) {
    WrongCall.unless(
        !input.atoms().isEmpty() || !kind.mergesAtoms(),
        kind + " merges atoms, which a reaction network lacks. Use forward, backward or smallest");
    WrongCall.unless(
        input.atoms().isEmpty() || kind != LumpingChoice.LINEAR,
        "linear needs a reaction network. Use forward, or convert a model under mass action to an .ode file");
    Lumping lumping =
        Lumping.of(kind.lumping)
            .keep(WrongCall.ifRefused("--keep", () -> input.statesMatching(keep)));
    if (representatives != null) {
      lumping = lumping.representatives(representatives);
    }
    if (target.isPresent() && !kind.mergesAtoms()) {
      // Only an exact lumping of this kind is sure to meet the target.
      return lumping;
    }
    if (epsilon != null) {
      double value = epsilon.value();
      lumping = epsilon.isShare() ? lumping.relativeEpsilon(value) : lumping.epsilon(value);
    }
    if (delta != null && movesPopulations(kind)) {
      lumping = lumping.delta(delta.value());
    }
    if (kind == LumpingChoice.OFL && order != null) {
      lumping = lumping.order(order);
    } else if (kind == LumpingChoice.OFL && target.isPresent() && mayRaiseOrder) {
      lumping = lumping.anyOrder();
    }
    return target.isPresent() ? lumping.maxError(target.get()) : lumping;
  }

  private static boolean movesPopulations(LumpingChoice kind) {
    return kind != LumpingChoice.OFL
        && kind != LumpingChoice.FORWARD
        && kind != LumpingChoice.LINEAR;
  }
}
