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
 * @param rate the constant that multiplies the product of the reactants' values. With a law it is
 *     the law's constant factor
 * @param law the whole formula of the rate or the flux, or the empty text if the rate is constant
 * @param isFlux whether the reaction fires at just its law, which the reactants do not multiply
 */
public record Reaction(
    String name,
    List<String> reactants,
    List<String> products,
    double rate,
    String law,
    boolean isFlux) {
  /** Copies the two sides. */
  public Reaction {
    reactants = ImmutableList.copyOf(reactants);
    products = ImmutableList.copyOf(products);
  }

  /** A reaction with a constant rate. */
  public Reaction(String name, List<String> reactants, List<String> products, double rate) {
    this(name, reactants, products, rate, "", false);
  }

  @Override
  public String toString() {
    return (name.isEmpty() ? "" : name + ": ")
        + (side(reactants) + " -> " + side(products))
        + (isFlux ? " with the flux " : " at ")
        + (law.isEmpty() ? String.valueOf(rate) : law);
  }

  private static String side(List<String> species) {
    return species.isEmpty() ? "0" : String.join(" + ", species);
  }
}
