package dev.fepa.examples.cli.analysis;

import dev.fepa.examples.cli.input.ColumnOptions;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.input.LumpingOptions;
import dev.fepa.examples.cli.input.MethodOptions;
import dev.fepa.examples.cli.input.MethodOptions.Method;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.input.UncertaintyOptions;
import dev.fepa.examples.cli.input.WrongCall;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All that solve, steady and sweep take alike. */
public final class AnalysisOptions {
  @Mixin public ModelOptions source = new ModelOptions();
  @Mixin public ColumnOptions columns = new ColumnOptions();
  @Mixin public UncertaintyOptions uncertain = new UncertaintyOptions();
  @Mixin public MethodOptions method = new MethodOptions();

  @Option(
      names = "--lump",
      paramLabel = "KIND",
      converter = LumpingChoice.Reader.class,
      description = "Lumps first, by " + LumpingChoice.CHOICES + ".")
  public @Nullable LumpingChoice kind;

  @Mixin public LumpingOptions lumping = new LumpingOptions();

  /** Refuses options that do not go together, over time or in a steady state. */
  public void check(boolean steady, boolean startsSteady) {
    if (kind == null && lumping.maxEstimate != null) {
      kind = LumpingChoice.OFL;
    }
    WrongCall.unless(
        !steady || lumping.maxError == null,
        "--max-error holds until a time T, which a steady state lacks. Use solve, --epsilon or --max-estimate");
    WrongCall.unless(
        !steady || !columns.bounds,
        "--bounds holds until a time T, which a steady state lacks. Use --estimate");
    lumping.checkFor("--lump", kind == null ? List.of() : List.of(kind));
    method.check(steady || startsSteady);
    WrongCall.unless(!columns.bounds || kind != null, "--bounds needs --lump");
    WrongCall.unless(
        !columns.members || (kind != null && (kind == LumpingChoice.OFL || kind.keepsEveryState())),
        "--members needs --lump ofl");
    WrongCall.unless(
        !columns.bounds || !lumping.represents(),
        "--bounds: representatives have no guaranteed error. Use --estimate");
    boolean fluid = method.method == Method.FLUID;
    uncertain.check();
    WrongCall.unless(
        fluid || !uncertain.isGiven(), "--uncertain is about the ODEs, so it needs --method fluid");
    WrongCall.unless(
        !steady || !uncertain.isGiven() || columns.estimate,
        "--uncertain: a band is guaranteed until a time T, which a steady state lacks. Add --estimate, or use solve");
    WrongCall.unless(
        !lumping.represents() || (fluid && !columns.sd),
        "Representatives have no Markov chain, since their populations are not whole. Do not lump, or use --epsilon");
    WrongCall.unless(
        fluid || !(columns.bounds || columns.estimate || !columns.sensitivity.isEmpty()),
        "--bounds, --estimate and --sensitivity are about the ODEs, so they need --method fluid");
    WrongCall.unless(
        !recovers() || (fluid && !columns.sd),
        "--members recovers classes from the ODEs alone. For the Markov chain, --keep them");
    WrongCall.unless(
        !recovers() || columns.sensitivity.isEmpty(),
        "--members gives no sensitivities. --keep the classes, or do not lump");
  }

  /** After efl and backward every class has its columns anyway. */
  boolean recovers() {
    return columns.members && kind == LumpingChoice.OFL;
  }

  /** Whether a row is the ODEs' values and no more, so that it can be printed as it comes. */
  public boolean isPlain() {
    return method.method == Method.FLUID
        && !uncertain.isGiven()
        && !columns.bounds
        && !columns.estimate
        && !columns.sd
        && columns.sensitivity.isEmpty();
  }
}
