package dev.fepa.examples.cli;

import dev.fepa.lump.LumpingKind;
import java.util.Arrays;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A kind of lumping as the command line spells it. */
enum LumpingChoice {
  EFL(LumpingKind.EFL, "atoms with equal trajectories", "every state"),
  OFL(LumpingKind.OFL, "atoms of one shape, side by side", "the sum of each block"),
  FORWARD(LumpingKind.FORWARD, "states with equal outflows", "the sum of each block"),
  BACKWARD(LumpingKind.BACKWARD, "states with equal trajectories", "every state"),
  SMALLEST(LumpingKind.SMALLEST, "by these kinds in turn, exactly", "sums of states");

  static final String CHOICES = "efl, ofl, forward, backward or smallest";

  final LumpingKind lumping;
  final String merges;
  final String keeps;

  LumpingChoice(LumpingKind lumping, String merges, String keeps) {
    this.lumping = lumping;
    this.merges = merges;
    this.keeps = keeps;
  }

  /** Whether it merges whole atoms, which may then differ a little. */
  boolean mergesAtoms() {
    return this == EFL || this == OFL;
  }

  boolean keepsEveryState() {
    return this == EFL || this == BACKWARD;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  static final class Reader implements ITypeConverter<LumpingChoice> {
    @Override
    public LumpingChoice convert(String text) {
      return Arrays.stream(values())
          .filter(kind -> kind.toString().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(() -> new TypeConversionException("'" + text + "' is not " + CHOICES));
    }
  }
}
