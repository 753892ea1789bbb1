package dev.fepa.internal.reaction;

import static dev.fepa.internal.network.SpeciesRows.MAX_COUNT;

import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.internal.network.ReactionsBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;

/**
 * The text {@code S + I -> 2 I}, parsed. A count may be followed by {@code *}, and an empty side is
 * {@code 0} or nothing.
 *
 * @param reactants the left side
 * @param products the right side
 * @param reversible whether the arrow points both ways
 */
public record ReactionSides(List<Member> reactants, List<Member> products, boolean reversible) {
  /** That many of a species, whose name is at the given place. */
  public record Member(int count, String species, int at) {}

  public static ReactionSides parse(Cursor in) {
    List<Member> reactants = side(in);
    boolean reversible = in.accept("<->") || in.accept("⇌");
    if (!reversible && !in.accept("->") && !in.accept("→")) {
      throw in.unexpected(reactants.isEmpty() ? "a reaction, such as A + B -> C" : "'+' or '->'");
    }
    return new ReactionSides(reactants, side(in), reversible);
  }

  private static List<Member> side(Cursor in) {
    List<Member> members = new ArrayList<>(2);
    if (in.accept("∅") || !(in.seesNumber() || in.seesName())) {
      return members;
    }
    do {
      int at = in.at();
      int count = in.seesNumber() ? in.count() : 1;
      if (count == 0 && members.isEmpty() && !in.sees("*") && !in.sees(".") && !in.seesName()) {
        return members;
      }
      if (count == 0 || count > MAX_COUNT || in.sees(".")) {
        throw new TextFault(at, "A count must be a whole number from 1 to " + MAX_COUNT);
      }
      if (in.position() > at) {
        in.accept("*");
      }
      int nameAt = in.at();
      members.add(new Member(count, in.name("a species"), nameAt));
    } while (in.accept("+"));
    return members;
  }

  /** The name of the way back, given that of a reversible reaction. No name stays none. */
  public static String reverseName(String name) {
    return name.isEmpty() ? "" : name + "_reverse";
  }

  /** The reactants and products, repeats included. */
  public long size() {
    long size = 0;
    for (List<Member> side : List.of(reactants, products)) {
      for (Member member : side) {
        size += member.count;
      }
    }
    return size;
  }

  public ReactionSides reversed() {
    return new ReactionSides(products, reactants, reversible);
  }

  /** Adds the two sides to the builder's open reaction. */
  public void addTo(ReactionsBuilder builder, ToIntFunction<Member> number) {
    add(reactants, number, builder::reactant);
    add(products, number, builder::product);
  }

  private static void add(List<Member> side, ToIntFunction<Member> number, IntConsumer to) {
    for (Member member : side) {
      int species = number.applyAsInt(member);
      for (int i = 0; i < member.count; i++) {
        to.accept(species);
      }
    }
  }
}
