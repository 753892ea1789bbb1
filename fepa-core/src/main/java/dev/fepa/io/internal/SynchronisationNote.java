package dev.fepa.io.internal;

import dev.fepa.Synchronisation;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The comments of a saved model that say under which ρ it holds.
 *
 * @param noted the name of that ρ, which is empty if the file does not say
 * @param fixesPassiveRates whether the file has the line {@link #PASSIVE_FIXED}
 */
public record SynchronisationNote(String noted, boolean fixesPassiveRates) {
  /** Makes a file's model the same under every ρ, as it would be with numbers for passive rates. */
  public static final String PASSIVE_FIXED =
      "// fepa: passive rates are scaled for min, under any synchronisation";

  private static final Pattern FIXED = anySpaces("(?m)^ " + PASSIVE_FIXED);
  private static final String PREFIX = "Saved for the synchronisation: ";
  private static final Pattern NOTE =
      anySpaces("\\s*+ //\\s*+ " + PREFIX + "(min|mass-action|custom)\\b");

  /** Editors change indentation, and web pages turn spaces into non-breaking ones. */
  private static Pattern anySpaces(String regex) {
    return Pattern.compile(regex.replace(" ", "\\h*+"));
  }

  /** The line that notes this ρ. */
  public static String comment(Synchronisation rho) {
    return "// " + PREFIX + name(rho) + "\n";
  }

  public static SynchronisationNote in(Source source, boolean hasPassiveRates) {
    Matcher note = NOTE.matcher(source.text);
    return new SynchronisationNote(
        note.lookingAt() ? note.group(1) : "",
        hasPassiveRates && FIXED.matcher(source.text).find());
  }

  /** What to say if the model is used under this ρ. Two custom ones cannot be told apart. */
  public Optional<String> warning(Synchronisation rho) {
    if (noted.isEmpty() && fixesPassiveRates && rho.equals(Synchronisation.MASS_ACTION)) {
      return Optional.of(
          "This model was saved with its passive rates scaled for min, so under mass-action it need"
              + " not match the file that it came from. Use --sync min, or save that file again");
    }
    if (noted.isEmpty() || noted.equals(name(rho))) {
      return Optional.empty();
    }
    return Optional.of(
        ("This model was saved for the %s synchronisation, and under %s it need not match the model"
                + " that it came from. Use %s, or lump the original again")
            .formatted(
                noted, name(rho), noted.equals("custom") ? "that function" : "--sync " + noted));
  }

  private static String name(Synchronisation rho) {
    if (rho.equals(Synchronisation.MIN)) {
      return "min";
    }
    return rho.equals(Synchronisation.MASS_ACTION) ? "mass-action" : "custom";
  }
}
