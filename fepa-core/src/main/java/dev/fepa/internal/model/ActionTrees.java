package dev.fepa.internal.model;

import dev.fepa.internal.collect.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Who synchronises with whom: for each action, the tree of its apparent rates, in linear time.
 *
 * <p>A <i>join</i> is a cooperation on an action that both sides can perform. Join j has two
 * <i>sides</i>, numbered 2j and 2j + 1. Each transition and each join lies in the side that most
 * closely encloses it, or is {@link #FREE} or {@link #BLOCKED}. A join is numbered after all the
 * joins below it.
 */
public final class ActionTrees {
  /** Nothing above synchronises it. */
  public static final int FREE = -1;

  /** It can never fire, because a partner that it needs never performs the action. */
  public static final int BLOCKED = -2;

  /** Told of each shared action that one side, or both, can never perform. */
  @FunctionalInterface
  public interface Offences {
    void offence(int cooperation, String action, boolean leftPerforms, boolean rightPerforms);
  }

  /** The side of each transition, or FREE or BLOCKED. */
  public final int[] sideOfTransition;

  /** The side of each join, or FREE or BLOCKED. */
  public final int[] sideOfJoin;

  /** The cooperation of each join. */
  public final int[] cooperationOfJoin;

  public ActionTrees(FlatModel model) {
    this(model, (cooperation, action, left, right) -> {});
  }

  /** Reports each offence in the model, by cooperation in post-order. */
  @SuppressWarnings("CheckReturnValue") // They are met while the trees are built.
  public static void forEachOffence(FlatModel model, Offences offences) {
    new ActionTrees(model, offences);
  }

  /** Each atom of the model without the transitions that can never fire. */
  public static List<AtomGraph> withoutBlocked(FlatModel model) {
    int[] side = new ActionTrees(model).sideOfTransition;
    return IntStream.range(0, model.atoms.length)
        .mapToObj(
            a ->
                AtomGraph.of(model.atoms[a])
                    .keeping(k -> side[model.firstTransition[a] + k] != BLOCKED))
        .toList();
  }

  private ActionTrees(FlatModel model, Offences offences) {
    int transitions = model.rate.length;
    Terms terms = new Terms(model);
    IntList cooperations = new IntList();
    int atom = 0;
    for (int c = 0; c < model.cooperations.length; c++) {
      for (; atom < model.to[c]; atom++) {
        for (int k = model.firstTransition[atom]; k < model.firstTransition[atom + 1]; k++) {
          terms.push(model.action[k], k, atom);
        }
      }
      for (String name : model.cooperations[c].sharedActions()) {
        int action = model.findAction(name);
        int side = 2 * (terms.count - transitions);
        int before = action < 0 ? -1 : terms.top[action];
        boolean right = action >= 0 && terms.pop(action, model.middle[c], side + 1);
        boolean left = action >= 0 && terms.pop(action, model.from[c], side);
        if (left && right) {
          terms.push(action, terms.count++, model.from[c]);
          cooperations.add(c);
        } else {
          offences.offence(c, name, left, right);
          for (int t = before; t >= 0 && t != terms.top[action]; t = terms.below[t]) {
            terms.side[t] = BLOCKED;
          }
        }
      }
    }
    // What lies under a blocked join is blocked too. Parents have the higher numbers.
    for (int t = terms.count - 1; t >= 0; t--) {
      if (terms.side[t] >= 0 && terms.side[transitions + terms.side[t] / 2] == BLOCKED) {
        terms.side[t] = BLOCKED;
      }
    }
    cooperationOfJoin = cooperations.toArray();
    sideOfTransition = Arrays.copyOf(terms.side, transitions);
    sideOfJoin = Arrays.copyOfRange(terms.side, transitions, terms.count);
  }

  /**
   * Transitions, then joins. Those that no cooperation has taken yet wait on a linked stack for
   * their action, ordered by their leftmost atom, so each is pushed and popped once.
   */
  private static final class Terms {
    final int[] top;
    final int[] below;
    final int[] atom;
    final int[] side;
    int count;

    Terms(FlatModel model) {
      count = model.rate.length;
      top = new int[model.actions.length];
      // A join takes at least two terms off a stack and puts one back.
      below = new int[2 * count];
      atom = new int[2 * count];
      side = new int[2 * count];
      Arrays.fill(top, -1);
      Arrays.fill(side, FREE);
    }

    void push(int action, int term, int leftmostAtom) {
      atom[term] = leftmostAtom;
      below[term] = top[action];
      top[action] = term;
    }

    /** Moves the terms of the atoms from the given one on into a side. Says if there were any. */
    boolean pop(int action, int firstAtom, int into) {
      int before = top[action];
      for (; top[action] >= 0 && atom[top[action]] >= firstAtom; top[action] = below[top[action]]) {
        side[top[action]] = into;
      }
      return top[action] != before;
    }
  }
}
