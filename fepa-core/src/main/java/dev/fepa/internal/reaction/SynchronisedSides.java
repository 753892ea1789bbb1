package dev.fepa.internal.reaction;

import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.model.ActionTrees;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.Spelling;
import java.util.stream.IntStream;

/** The transitions of a model by side and by source. Sides s and s ^ 1 fire together. */
final class SynchronisedSides {
  final FlatModel model;

  /** The side of each transition, which is negative if it is in none. */
  final int[] sideOf;

  final int count;
  final Buckets bySide;
  private final Buckets bySource;

  SynchronisedSides(FlatModel model) {
    this.model = model;
    ActionTrees trees = new ActionTrees(model);
    sideOf = trees.sideOfTransition;
    count = 2 * trees.sideOfJoin.length;
    bySide = Buckets.of(count, sideOf);
    bySource = Buckets.of(model.states.length, model.source);
  }

  IntStream leaving(int state) {
    return bySource.members(state);
  }

  boolean moves(int transition) {
    return model.source[transition] != model.target[transition];
  }

  boolean isFree(int transition) {
    return sideOf[transition] == ActionTrees.FREE;
  }

  String action(int transition) {
    return Spelling.name(model.actions[model.action[transition]]);
  }

  /** The state's name without the group and the number that tell its copies apart. */
  String kind(int state) {
    String name = model.states[state];
    return name.substring(name.lastIndexOf(':') + 1).replaceFirst("#\\d+$", "");
  }

  String source(int transition) {
    return kind(model.source[transition]);
  }

  String target(int transition) {
    return kind(model.target[transition]);
  }
}
