package dev.fepa.internal.reaction;

import static java.util.stream.Collectors.joining;

import dev.fepa.Cooperation;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.model.FlatModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds two agents that bind in one synchronisation and part in another. Every agent in the one
 * half is then paired with one in the other, but mass action lets each meet them all.
 *
 * <p>The first half is a state that starts empty and is reached through one side of the binding
 * alone. The second starts empty too, is entered by the other side, and waits for a partner.
 */
final class SplitComplexes {
  private static final int UNREACHED = -1;
  private static final int MIXED = -2;

  /** How many transitions of a side are tried as the second half, which keeps the time linear. */
  private static final int TRIED = 16;

  private final SynchronisedSides sides;
  private final FlatModel model;

  /** For each state, the one side through which its agents last synchronised. */
  private final int[] origin;

  /** A transition of that side that leads there, perhaps through free ones. */
  private final int[] entry;

  private final PairTable sideAndTarget = new PairTable();

  /** The first transition with each pair of a side and a target. */
  private final IntList firstWithTarget = new IntList();

  private final Map<Integer, Boolean> waits = new HashMap<>();

  /** Four transitions: each half's binding and release. */
  private record Release(int bind, int partnerBind, int part, int partnerPart) {}

  private SplitComplexes(SynchronisedSides sides) {
    this.sides = sides;
    model = sides.model;
    origin = new int[model.states.length];
    entry = new int[origin.length];
    Arrays.fill(origin, UNREACHED);
    for (int state = 0; state < origin.length; state++) {
      if (model.initial[state] > 0) {
        spread(state, MIXED, -1);
      }
    }
    for (int k = 0; k < model.rate.length; k++) {
      if (sides.sideOf[k] >= 0 && sides.moves(k)) {
        spread(model.target[k], sides.sideOf[k], k);
        if (sideAndTarget.add(sides.sideOf[k], model.target[k]) == firstWithTarget.size()) {
          firstWithTarget.add(k);
        }
      }
    }
  }

  /** An origin only goes from unreached to one side to mixed, so a state is visited twice. */
  private void spread(int start, int side, int transition) {
    IntList pending = new IntList();
    pending.add(start);
    while (!pending.isEmpty()) {
      int state = pending.removeLast();
      if (origin[state] != side && origin[state] != MIXED) {
        origin[state] = origin[state] == UNREACHED ? side : MIXED;
        entry[state] = transition;
        sides.leaving(state).filter(sides::isFree).forEach(k -> pending.add(model.target[k]));
      }
    }
  }

  /** A binding and a release are two synchronisations. */
  static boolean mayOccurIn(FlatModel model) {
    int listed = 0;
    for (Cooperation cooperation : model.cooperations) {
      listed += cooperation.sharedActions().size();
    }
    return listed >= 2;
  }

  /** One warning for each of the first bindings that are found. */
  static List<String> warnings(SynchronisedSides sides, int most) {
    SplitComplexes search = new SplitComplexes(sides);
    Map<Integer, List<Release>> byBinding = new LinkedHashMap<>();
    for (int join = 0; 2 * join < sides.count; join++) {
      List<Release> found = new ArrayList<>(1);
      search.find(2 * join, found);
      search.find(2 * join + 1, found);
      for (Release release : found) {
        byBinding
            .computeIfAbsent(sides.sideOf[release.bind] / 2, key -> new ArrayList<>())
            .add(release);
      }
    }
    return byBinding.values().stream().limit(most).map(search::warning).toList();
  }

  /** Adds a release whose first half is on this side, unless one has been found. */
  private void find(int side, List<Release> found) {
    int[] partners = sides.bySide.members(side ^ 1).limit(TRIED).toArray();
    for (int part : sides.bySide.toArray(side)) {
      int binding = origin[model.source[part]];
      if (binding < 0 || binding / 2 == side / 2 || !sides.moves(part)) {
        continue;
      }
      for (int i = 0; i < partners.length && found.isEmpty(); i++) {
        int half = model.source[partners[i]];
        int pair = sideAndTarget.add(binding ^ 1, half);
        if (pair < firstWithTarget.size() && sides.moves(partners[i]) && waits(half)) {
          found.add(
              new Release(entry[model.source[part]], firstWithTarget.get(pair), part, partners[i]));
        }
      }
    }
  }

  private boolean waits(int state) {
    return model.initial[state] == 0
        && waits.computeIfAbsent(
            state, s -> sides.leaving(s).noneMatch(k -> sides.isFree(k) && sides.moves(k)));
  }

  private String warning(List<Release> releases) {
    Release first = releases.get(0);
    return ("%1$s and %2$s are the two halves of a pair that %3$s makes, but under mass action the"
            + " rate of %4$s is multiplied by both, as if each %1$s could meet every %2$s. Write a"
            + " reaction network with one species for the pair: %5$s + %6$s -> %7$s, %8$s")
        .formatted(
            sides.source(first.part),
            sides.source(first.partnerPart),
            sides.action(first.bind),
            releases.stream().limit(TRIED).map(r -> sides.action(r.part)).collect(joining(" and ")),
            sides.source(first.bind),
            sides.source(first.partnerBind),
            sides.target(first.bind),
            releases.stream().limit(TRIED).map(this::reaction).collect(joining(", ")));
  }

  private String reaction(Release release) {
    return "%s -> %s + %s"
        .formatted(
            sides.source(release.part),
            sides.target(release.part),
            sides.target(release.partnerPart));
  }
}
