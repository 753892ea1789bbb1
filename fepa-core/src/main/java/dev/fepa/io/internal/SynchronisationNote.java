package dev.fepa.io.internal;

import dev.fepa.Synchronisation;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The first comment of a saved model, which says under which ρ it holds.
 *
 * @param noted the name of that ρ, which is empty if the file has no such comment
 */
public record SynchronisationNote(String noted) {
  private static final String PREFIX = "Saved for the synchronisation: ";
  private static final Pattern NOTE =
      Pattern.compile("\\s*+//\\s*+" + PREFIX + "(min|mass-action|custom)\\b");

  /** The line that notes this ρ. */
  public static String comment(Synchronisation rho) {
    return "// " + PREFIX + name(rho) + "\n";
  }

  public static SynchronisationNote in(Source source) {
    Matcher note = NOTE.matcher(source.text);
    return new SynchronisationNote(note.lookingAt() ? note.group(1) : "");
  }

  /** What to say if the model is used under this ρ. Two custom ones cannot be told apart. */
  public Optional<String> warning(Synchronisation rho) {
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
