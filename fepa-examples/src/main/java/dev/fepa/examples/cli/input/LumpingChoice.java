package dev.fepa.examples.cli.input;

import dev.fepa.lump.LumpedOde;
import dev.fepa.lump.LumpingKind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A kind of lumping as the command line spells it. */
public enum LumpingChoice {
  EFL(LumpingKind.EFL, "atoms with equal trajectories", "every state"),
  OFL(LumpingKind.OFL, "atoms of one shape, side by side", "the sum of each block"),
  FORWARD(LumpingKind.FORWARD, "states with equal outflows", "the sum of each block"),
  BACKWARD(LumpingKind.BACKWARD, "states with equal trajectories", "every state"),
  SMALLEST(LumpingKind.SMALLEST, "by these kinds in turn", "sums of states"),
  LINEAR(LumpingKind.LINEAR, "species into sums that may overlap", "the observables");

  /** The kinds that merge blocks, which are compared if none is chosen. */
  public static final List<LumpingChoice> COMPARED = List.of(EFL, OFL, FORWARD, BACKWARD, SMALLEST);

  public static final String CHOICES = "efl, ofl, forward, backward, smallest or linear";

  /** Each kind in plain words, for a command's help. */
  public static final String HELP =
      "%nKinds of lumping:%n"
          + "  ofl       Adds up classes that behave alike and stand side by side. You get their sums.%n"
          + "  efl       Solves one of several replicas that move in step. You get every state.%n"
          + "  forward   Adds up states whose total does not depend on how it is split. You get the sums.%n"
          + "  backward  Solves one of several states that always have one value. You get every state.%n"
          + "  smallest  Applies these in turn, for the fewest ODEs. You get sums of states.%n"
          + "  linear    For a network: the fewest weighted sums that give its observables and --keep.%n"
          + "A reaction network has no atoms, so ofl and efl do not apply to it.";

  public final LumpingKind lumping;
  public final String merges;
  public final String keeps;

  LumpingChoice(LumpingKind lumping, String merges, String keeps) {
    this.lumping = lumping;
    this.merges = merges;
    this.keeps = keeps;
  }

  /** The kind of a lumping that has been made. */
  public static LumpingChoice of(LumpedOde lumped) {
    return valueOf(lumped.kind().name());
  }

  /** Whether it merges whole atoms. */
  public boolean mergesAtoms() {
    return this == EFL || this == OFL;
  }

  public boolean keepsEveryState() {
    return this == EFL || this == BACKWARD;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static final class Reader implements ITypeConverter<LumpingChoice> {
    @Override
    public LumpingChoice convert(String text) {
      return Arrays.stream(values())
          .filter(kind -> kind.toString().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(() -> new TypeConversionException("'" + text + "' is not " + CHOICES));
    }
  }
}
