package dev.fepa.examples.cli;

import dev.fepa.examples.cli.output.Decimals;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Norm;
import java.util.ArrayList;
import java.util.List;

/** Phrases that several commands print for people. */
final class Words {
  private Words() {}

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Such as "ofl lumps 26 ODEs to 4, exactly". */
  static String reduction(LumpingChoice kind, LumpedSystem lumped) {
    String before = count(lumped.originalModel().states().size(), "ODE");
    return kind + " lumps " + before + " to " + lumped.getDimension() + ", " + moves(lumped);
  }

  /** Which method gave the errors. */
  static String guarantee(LumpedTrajectory trajectory) {
    return "The errors are guaranteed by " + trajectory.method().description();
  }

  /** What had to change for the model to lump. */
  private static String moves(LumpedSystem lumped) {
    if (lumped.isExact()) {
      return "exactly";
    }
    List<String> moves = new ArrayList<>();
    double epsilon = lumped.epsilon(Norm.INFINITY);
    double delta = lumped.delta(Norm.INFINITY);
    if (epsilon > 0) {
      moves.add("rates by up to " + atMost(epsilon));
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
