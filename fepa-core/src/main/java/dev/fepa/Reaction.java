package dev.fepa;

import com.google.common.collect.ImmutableList;
import java.util.List;

/**
 * One reaction of a {@link ReactionNetwork}. Each side lists a species as often as it takes part,
 * in the order of the network's species.
 *
 * @param name the name, which other reactions may share, or the empty text if it has none
 * @param reactants the species that one firing takes
 * @param products the species that one firing gives
 * @param rate the constant that multiplies the product of the reactants' values. Under a rate law
 *     it is only the constant factor of the {@linkplain ReactionNetwork#flux flux}
 */
public record Reaction(String name, List<String> reactants, List<String> products, double rate) {
  /** Copies the two sides. */
  public Reaction {
    reactants = ImmutableList.copyOf(reactants);
    products = ImmutableList.copyOf(products);
  }

  @Override
  public String toString() {
    return (name.isEmpty() ? "" : name + ": ")
        + (side(reactants) + " -> " + side(products))
        + (" at " + rate);
  }

  private static String side(List<String> species) {
    return species.isEmpty() ? "0" : String.join(" + ", species);
  }
}
