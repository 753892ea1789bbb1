package dev.fepa.examples.cli.analysis;

import dev.fepa.chain.Caveat;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.output.Decimals;
import dev.fepa.internal.model.Spelling;
import dev.fepa.lump.Band;
import dev.fepa.lump.LumpedOde;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Norm;
import dev.fepa.lump.Obstacle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Phrases that several commands print for people. */
public final class Words {
  private static final int MOST_NAMES = 6;

  private Words() {}

  /** What a user should be told of a lumping. */
  public static List<String> warnings(LumpedOde lumped) {
    List<String> warnings = new ArrayList<>(lumped.warnings());
    if (lumped.missesTarget()) {
      warnings.add("The target is missed: " + whyMissed(lumped));
    }
    return warnings;
  }

  private static String whyMissed(LumpedOde lumped) {
    if (!lumped.representatives().isEmpty()) {
      return "--max-estimate needs more than --representatives allows";
    }
    return lumped.gaveUp()
        ? "a guarantee within --max-error would cost more than the full solve, so only what is exactly alike is lumped. Try --max-estimate. With --bounds or --out the search goes on"
        : "even with no lumping error, the guarantee is wider than --max-error. --estimate tells what the error is likely to be";
  }

  /** Such as "ofl lumps 26 ODEs to 4, exactly". A move of rates is a share if ε was one. */
  public static String reduction(LumpedOde lumped, boolean isRelative) {
    String order = lumped.order() == 0 ? "" : ", corrected to order " + lumped.order();
    return "%s lumps %s to %s, %s%s"
        .formatted(
            LumpingChoice.of(lumped),
            Spelling.count(lumped.originalDimension(), "ODE"),
            lumped.getDimension(),
            moves(lumped, isRelative),
            order);
  }

  /** Sentences on how far the guaranteed errors can be relied on to be tight. */
  public static List<String> guarantee(LumpedOde lumped, LumpedTrajectory trajectory) {
    List<String> sentences = new ArrayList<>();
    if (lumped.isExact()) {
      sentences.add("There is no lumping error, so the errors bound the solver's alone");
    }
    Optional<Obstacle> obstacle = trajectory.obstacle();
    if (obstacle.isPresent() && isFarWider(trajectory)) {
      sentences.add(
          "The error is estimated at %s of the population, but is guaranteed only to be within %s"
              .formatted(
                  percent(trajectory.largestEstimatedError()), percent(trajectory.largestError())));
      sentences.add(
          "From t = %s the guarantee is wide, because %s. %s"
              .formatted(
                  Decimals.rounded(obstacle.get().time(), 3),
                  obstacle.get().reason().description(),
                  obstacle.get().reason().advice()));
    }
    sentences.add("The errors are guaranteed by " + trajectory.method().description());
    return sentences;
  }

  /** A note or a warning on how wide a band may be. */
  static String band(Band band) {
    String width =
        "at most " + Decimals.roundedUp(band.widthRatio(), 3) + " times as wide as the true range";
    if (band.isTight()) {
      return "note: The band is guaranteed, and is " + width;
    }
    return "warning: The work ran out before the band was tight. It is still guaranteed, and is "
        + (Double.isFinite(band.widthRatio()) ? width : "infinite in places")
        + ". Try a larger --effort, an earlier --until, narrower ranges, or --estimate";
  }

  /** Whether the estimate tells a user much more than the guarantee does. */
  public static boolean isFarWider(LumpedTrajectory trajectory) {
    return trajectory.obstacle().isPresent()
        && trajectory.largestError() > 10 * trajectory.largestEstimatedError() + 1e-4;
  }

  /** A note on a reason to doubt the ODEs. */
  public static String caveat(Caveat caveat) {
    return "note: " + caveat + ". Check with --method simulate";
  }

  /** A share as a percentage, rounded up. */
  public static String percent(double share) {
    return Decimals.roundedUp(100 * share, 2) + "%";
  }

  /** Such as "P1, P2, P3, P4, ..., P12". */
  public static String abridged(List<String> names) {
    return names.size() <= MOST_NAMES
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMES - 2))
            + ", ..., "
            + names.get(names.size() - 1);
  }

  /** A column that adds up these states, such as "P1 + 11 more". */
  public static String sum(String column, int states) {
    return states <= 1 ? column : column + " + " + (states - 1) + " more";
  }

  /** What had to change for the model to lump. */
  private static String moves(LumpedOde lumped, boolean isRelative) {
    if (lumped.isExact()) {
      return "exactly";
    }
    if (!lumped.representatives().isEmpty()) {
      return "by " + Spelling.count(lumped.representatives().size(), "representative");
    }
    List<String> moves = new ArrayList<>();
    double epsilon = lumped.epsilon(Norm.INFINITY);
    double delta = lumped.delta(Norm.INFINITY);
    if (epsilon > 0) {
      moves.add(
          "rates by up to "
              + (isRelative ? atMost(100 * lumped.relativeEpsilon()) + "%" : atMost(epsilon)));
    }
    if (delta > 0) {
      moves.add("initial populations by up to " + atMost(delta));
    }
    return "moving " + String.join(" and ", moves);
  }

  /** Rounded up, but not for the noise in a difference such as 1.1 − 1. */
  private static String atMost(double move) {
    return Decimals.roundedUp(Double.parseDouble(Decimals.format(move)), 3);
  }
}
