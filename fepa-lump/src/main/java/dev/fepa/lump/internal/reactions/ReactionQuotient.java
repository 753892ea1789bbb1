package dev.fepa.lump.internal.reactions;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Distinct;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.collect.Sorting;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.RateTerm;
import dev.fepa.internal.network.ReactionsBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The network of a partition that is known to be lumpable. Block b becomes species b, which is
 * named after the block's first member and is the sum of them all.
 *
 * <p>The reactions are the original ones at a state with those sums. After backward lumping that
 * state shares each sum equally. After forward lumping any will do, and the one in which the first
 * member holds it all leaves the fewest reactions.
 */
final class ReactionQuotient {
  private final FlatReactions network;
  private final int[] blockOf;
  private final int[] first;
  private final boolean sharesEqually;

  // By block: how many members share its sum, and whether all its members are fixed.
  private final int[] sharers;
  private final BitSet fixed = new BitSet();

  private final ReactionsBuilder builder = new ReactionsBuilder();

  // The blocks on the two sides of the reaction that was last read, in order.
  private int[] sides = new int[8];
  private int reactantCount;
  private int sideCount;

  /** It builds one network. */
  ReactionQuotient(FlatReactions network, int[] blockOf, boolean sharesEqually) {
    this.network = network;
    this.blockOf = blockOf;
    this.sharesEqually = sharesEqually;
    first = Numbering.firstMembers(blockOf);
    sharers = Numbering.sizes(blockOf);
    if (!sharesEqually) {
      Arrays.fill(sharers, 1);
    }
    fixed.set(0, first.length);
    for (int s = 0; s < blockOf.length; s++) {
      if (!network.fixed[s]) {
        fixed.clear(blockOf[s]);
      }
    }
    for (int head : first) {
      int block = builder.species(network.species[head]);
      if (network.signed[head]) {
        builder.sign(block);
      }
    }
    fixed.stream().forEach(builder::fix);
  }

  /** The structure alone, with a reaction for each of the original's. */
  FlatReactions unmerged() {
    QuotientFormulas formulas = formulas(name -> false);
    for (int r = 0; r < network.rate.length; r++) {
      write(r, Formula.of(network.rate[r] / divisor(r)), "", formulas);
    }
    return build(formulas);
  }

  /**
   * The whole network, with like reactions added up.
   *
   * @param isFollowed whether its numbers still follow one of the original's parameters
   * @param events those of the original that it is to have
   */
  FlatReactions merged(Predicate<String> isFollowed, List<Event> events) {
    QuotientFormulas formulas = formulas(isFollowed);
    Buckets members = Buckets.of(first.length, blockOf);
    for (int block = 0; block < first.length; block++) {
      builder.initial(block, formulas.sum(network.initialFormulas, members.toArray(block), 1));
    }
    int[] nameOf = keptNames();
    Buckets alike = alikeReactions(nameOf, formulas);
    for (int group = 0; group + 1 < alike.first.length; group++) {
      int r = alike.members[alike.first[group]];
      write(
          r,
          formulas.sum(network.rateFormulas, alike.toArray(group), divisor(r)),
          nameOf[r] < 0 ? "" : network.reactionName(r),
          formulas);
    }
    events.forEach(event -> builder.event(formulas.of(event)));
    return build(formulas);
  }

  private QuotientFormulas formulas(Predicate<String> isFollowed) {
    return new QuotientFormulas(
        network,
        isFollowed,
        s -> network.species[first[blockOf[s]]],
        s -> holdsAny(s) ? sharers[blockOf[s]] : 0);
  }

  private FlatReactions build(QuotientFormulas formulas) {
    for (int o = 0; o < network.observables.length; o++) {
      addObservable(o, formulas);
    }
    network.laws.functions.forEach((name, body) -> builder.function(name, formulas.of(body)));
    return builder.build(formulas.parameters());
  }

  /**
   * By reaction, its name or −1. A name stands for a throughput, so it goes where the forward sums
   * may hide that: where a factor is summed with other species.
   */
  private int[] keptNames() {
    if (sharesEqually) {
      return network.nameOfReaction;
    }
    int[] size = Numbering.sizes(blockOf);
    BitSet lost = new BitSet();
    for (int r = 0; r < network.rate.length; r++) {
      for (int i = network.firstFactor[r]; i < network.firstFactor[r + 1]; i++) {
        if (network.nameOfReaction[r] >= 0 && size[blockOf[network.factor[i]]] > 1) {
          lost.set(network.nameOfReaction[r]);
        }
      }
    }
    return Arrays.stream(network.nameOfReaction)
        .map(name -> name < 0 || lost.get(name) ? -1 : name)
        .toArray();
  }

  /**
   * Groups the reactions by name, sides and law. One that never fires, or does nothing, is left
   * out.
   */
  private Buckets alikeReactions(int[] nameOf, QuotientFormulas formulas) {
    Distinct<Law> laws = new Distinct<>();
    PairTable prefixes = new PairTable();
    PairTable groups = new PairTable();
    int[] groupOf = new int[network.rate.length];
    for (int r = 0; r < groupOf.length; r++) {
      groupOf[r] = -1;
      if (fires(r)) {
        read(r);
        if (nameOf[r] >= 0
            || !Arrays.equals(sides, 0, reactantCount, sides, reactantCount, sideCount)) {
          int prefix = isMassAction(r) ? -1 : -2 - laws.add(law(r, formulas));
          for (int i = 0; i < sideCount; i += 2) {
            prefix =
                prefixes.add(
                    prefix, Sorting.key(sides[i], i + 1 < sideCount ? sides[i + 1] + 1 : 0));
          }
          groupOf[r] = groups.add(prefix, Sorting.key(reactantCount, nameOf[r] + 1));
        }
      }
    }
    return Buckets.of(groups.size(), groupOf);
  }

  /** All of a reaction's flux but its constant. */
  private record Law(boolean isFlux, List<Integer> factors, Formula modulator) {}

  private Law law(int reaction, QuotientFormulas formulas) {
    List<Integer> factors =
        Arrays.stream(
                network.factor, network.firstFactor[reaction], network.firstFactor[reaction + 1])
            .map(s -> blockOf[s])
            .sorted()
            .boxed()
            .toList();
    return new Law(
        network.isFlux(reaction), factors, formulas.of(network.laws.modulator(reaction)));
  }

  private boolean isMassAction(int reaction) {
    return !network.isFlux(reaction) && network.laws.modulatorOf(reaction) < 0;
  }

  private boolean fires(int reaction) {
    for (int i = network.firstFactor[reaction]; i < network.firstFactor[reaction + 1]; i++) {
      if (!holdsAny(network.factor[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean holdsAny(int species) {
    return sharesEqually || first[blockOf[species]] == species;
  }

  /** A fixed species in a block that is not fixed is given back if taken, and is never made. */
  private void read(int reaction) {
    sideCount = 0;
    for (int i = network.firstReactant[reaction]; i < network.firstReactant[reaction + 1]; i++) {
      append(network.reactant[i]);
    }
    reactantCount = sideCount;
    for (int i = network.firstReactant[reaction]; i < network.firstReactant[reaction + 1]; i++) {
      if (isFixedAlone(network.reactant[i])) {
        append(network.reactant[i]);
      }
    }
    for (int i = network.firstProduct[reaction]; i < network.firstProduct[reaction + 1]; i++) {
      if (!isFixedAlone(network.product[i])) {
        append(network.product[i]);
      }
    }
    Arrays.sort(sides, 0, reactantCount);
    Arrays.sort(sides, reactantCount, sideCount);
  }

  private boolean isFixedAlone(int species) {
    return network.fixed[species] && !fixed.get(blockOf[species]);
  }

  private void append(int species) {
    if (sideCount == sides.length) {
      sides = Arrays.copyOf(sides, 2 * sideCount);
    }
    sides[sideCount++] = blockOf[species];
  }

  private void write(int reaction, Formula rate, String name, QuotientFormulas formulas) {
    read(reaction);
    for (int i = 0; i < sideCount; i++) {
      if (i < reactantCount) {
        builder.reactant(sides[i]);
      } else {
        builder.product(sides[i]);
      }
    }
    if (isMassAction(reaction)) {
      builder.endReaction(rate, name);
    } else {
      Law law = law(reaction, formulas);
      builder.endTerm(new RateTerm(rate, law.factors, law.modulator), law.isFlux, name);
    }
  }

  /** The product of the sums of the factors, over the product of the factors themselves. */
  private double divisor(int reaction) {
    double divisor = 1;
    for (int i = network.firstFactor[reaction]; i < network.firstFactor[reaction + 1]; i++) {
      divisor *= sharers[blockOf[network.factor[i]]];
    }
    if (Double.isInfinite(divisor)) {
      throw new ArithmeticException(
          "The lumped rate of a reaction of order %s underflows. Keep its reactants"
              .formatted(network.firstFactor[reaction + 1] - network.firstFactor[reaction]));
    }
    return divisor;
  }

  private void addObservable(int observable, QuotientFormulas formulas) {
    Map<Integer, IntList> termsOfBlock = new LinkedHashMap<>();
    for (int t = network.firstTerm[observable]; t < network.firstTerm[observable + 1]; t++) {
      int species = network.termSpecies[t];
      if (holdsAny(species)) {
        termsOfBlock.computeIfAbsent(blockOf[species], block -> new IntList()).add(t);
      }
    }
    termsOfBlock.forEach(
        (block, own) ->
            builder.term(
                block, formulas.sum(network.weightFormulas, own.toArray(), sharers[block])));
    builder.endObservable(network.observables[observable]);
  }
}
