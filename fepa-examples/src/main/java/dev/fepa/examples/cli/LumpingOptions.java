package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.examples.cli.Arguments.Amount;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.Lumping;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how far a lumping may go. */
final class LumpingOptions {
  @Option(
      names = "--epsilon",
      paramLabel = "E",
      converter = Amount.Reader.class,
      description =
          "With efl and ofl: a rate may move by up to E, or by a share of itself if written 5%%.")
  @Nullable Amount epsilon;

  @Option(
      names = "--delta",
      paramLabel = "D",
      converter = Amount.Reader.class,
      description = "With efl: an initial population may move by up to D.")
  @Nullable Amount delta;

  @Option(
      names = "--max-error",
      paramLabel = "P%",
      converter = Amount.Reader.class,
      description =
          "With efl and ofl: lumps as far as keeps each column within P%% of its population until T.")
  @Nullable Amount maxError;

  @Option(
      names = "--keep",
      paramLabel = "NAME,...",
      description = "States that must stay variables of their own.")
  List<String> keep = new ArrayList<>();

  /** Refuses what would have no effect on the kind, which the option of that name chose. */
  void checkFor(String option, @Nullable LumpingChoice kind) {
    boolean mergesAtoms = kind != null && kind.mergesAtoms();
    String atomKinds = option + " efl or " + option + " ofl";
    WrongCall.unless(epsilon == null || mergesAtoms, "--epsilon needs " + atomKinds);
    WrongCall.unless(maxError == null || mergesAtoms, "--max-error needs " + atomKinds);
    WrongCall.unless(
        delta == null || kind == LumpingChoice.EFL, "--delta needs " + option + " efl");
    WrongCall.unless(keep.isEmpty() || kind != null, "--keep needs " + option);
    WrongCall.unless(
        delta == null || !delta.isShare(), "--delta takes a number of agents, with no %");
    WrongCall.unless(
        maxError == null || (maxError.isShare() && maxError.value() > 0),
        "--max-error takes a percentage above 0, such as 1%");
  }

  /** The target that --max-error asks for, given the way to make one from a share. */
  Optional<ErrorTarget> target(DoubleFunction<ErrorTarget> fromShare) {
    return Optional.ofNullable(maxError).map(share -> fromShare.apply(share.value()));
  }

  /** A search of the kind, with those of the options that apply to it. */
  Lumping lumping(LumpingChoice kind, Model model, Optional<ErrorTarget> target) {
    Lumping lumping = Lumping.of(kind.lumping).keep(Arguments.states("--keep", keep, model));
    if (!kind.mergesAtoms()) {
      return lumping;
    }
    if (epsilon != null) {
      double value = epsilon.value();
      lumping = epsilon.isShare() ? lumping.relativeEpsilon(value) : lumping.epsilon(value);
    }
    if (delta != null && kind == LumpingChoice.EFL) {
      lumping = lumping.delta(delta.value());
    }
    return target.isPresent() ? lumping.maxError(target.get()) : lumping;
  }
}
