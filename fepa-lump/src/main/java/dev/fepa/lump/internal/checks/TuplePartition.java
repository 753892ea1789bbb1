package dev.fepa.lump.internal.checks;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.Norm;
import dev.fepa.lump.Verdict;
import dev.fepa.lump.Verdict.Condition;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.lump.internal.atoms.isomorphism.AtomEdges;
import dev.fepa.lump.internal.atoms.isomorphism.AtomPair;
import dev.fepa.lump.internal.atoms.isomorphism.ColouredAtoms;
import dev.fepa.lump.internal.atoms.isomorphism.IsomorphismClasses;
import dev.fepa.lump.internal.checks.FailedCondition.Notion;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.lump.internal.search.refine.ValueClasses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Label equivalence on a tuple partition. Two tuples are equivalent if their atoms are
 * semi-isomorphic position by position, and their {@link TupleSwap} is a symmetry.
 */
public final class TuplePartition {
  private final CheckedModel subject;
  private final int[][] tuples;
  private final int[] tupleOfAtom;
  private final int[] positionOfAtom;

  public TuplePartition(CheckedModel subject, Collection<? extends List<String>> named) {
    subject.flat.checkClosedAndConstant("Label equivalence");
    this.subject = subject;
    tuples = subject.partition(named, "tuple");
    tupleOfAtom = new int[subject.flat.atoms.length];
    positionOfAtom = new int[tupleOfAtom.length];
    for (int t = 0; t < tuples.length; t++) {
      for (int k = 0; k < tuples[t].length; k++) {
        tupleOfAtom[tuples[t][k]] = t;
        positionOfAtom[tuples[t][k]] = k;
      }
    }
  }

  public int tupleOf(String atom) {
    return tupleOfAtom[subject.atom(atom)];
  }

  public List<String> names(int tuple) {
    return subject.names(tuples[tuple]);
  }

  /** Null if the two atoms have one position in their tuples. */
  public Verdict.@Nullable No positionRefusal(String first, String second) {
    int a = subject.atom(first);
    int b = subject.atom(second);
    if (positionOfAtom[a] == positionOfAtom[b]) {
      return null;
    }
    String detail =
        "they have the positions %s and %s in their tuples"
            .formatted(positionOfAtom[a] + 1, positionOfAtom[b] + 1);
    return new FailedCondition(Condition.TUPLE_POSITION, a, b, null, detail)
        .verdict(subject, Notion.LABELS);
  }

  /** Null if the two tuples are label equivalent. */
  public Verdict.@Nullable No refusal(int first, int second) {
    FailedCondition failure = compare(tuples[first], tuples[second]);
    return failure == null ? null : failure.verdict(subject, Notion.LABELS);
  }

  private @Nullable FailedCondition compare(int[] first, int[] second) {
    if (first.length != second.length) {
      String detail = "their tuples have " + first.length + " and " + second.length + " atoms";
      return new FailedCondition(Condition.TUPLE_LENGTH, first[0], second[0], null, detail);
    }
    for (int k = 0; k < first.length; k++) {
      if (!ForgetfulViews.semiIsomorphic(
          subject.graphs.get(first[k]), subject.graphs.get(second[k]))) {
        return new Mismatch(subject, first[k], second[k]).ofRates();
      }
    }
    TupleSwap.Cause cause = TupleSwap.obstacle(subject.forest, first, second).orElse(null);
    if (cause == null) {
      return null;
    }
    String action = subject.forest.action(cause.leaf());
    String detail =
        "exchanging their tuples changes who synchronises with whom on action " + action;
    int k = cause.position();
    return new FailedCondition(Condition.COMPONENT_RATE, first[k], second[k], action, detail);
  }

  /** Lumps two equivalent tuples. It is exact if some bijections keep the initial populations. */
  public Lumped lumped(int first, int second) {
    Bijections bijections = new Bijections(subject.flat);
    for (int k = 0; k < tuples[first].length && first != second; k++) {
      int head = tuples[first][k];
      int atom = tuples[second][k];
      AtomPair pair = new AtomPair(subject.graphs.get(head), subject.graphs.get(atom));
      int[] image = pair.exact(true);
      bijections.add(head, atom, image != null ? image : requireNonNull(pair.exact(false)));
    }
    return AtomLumping.centred(
        LumpingKind.EFL, subject.model, subject.full, bijections.blocks(), Centre.PLAIN, Norm.TWO);
  }

  /** The classes of projected label equivalent atoms. */
  public List<List<String>> quotient() {
    int[] semiIsomorphic = semiIsomorphismClasses();
    Map<List<Integer>, List<int[]>> headsByAtoms = new HashMap<>();
    int[] headOfAtom = new int[tupleOfAtom.length];
    for (int[] tuple : tuples) {
      Checks.notInterrupted();
      List<Integer> atoms = Arrays.stream(tuple).mapToObj(atom -> semiIsomorphic[atom]).toList();
      int[] head = headOf(tuple, headsByAtoms.computeIfAbsent(atoms, unseen -> new ArrayList<>()));
      for (int k = 0; k < tuple.length; k++) {
        headOfAtom[tuple[k]] = head[k];
      }
    }
    return Arrays.stream(Numbering.members(Numbering.canonical(headOfAtom)))
        .map(subject::names)
        .collect(ImmutableList.toImmutableList());
  }

  private int[] semiIsomorphismClasses() {
    AtomEdges edges = AtomEdges.of(subject.full);
    IsomorphismClasses classes = new IsomorphismClasses(edges);
    int[] colourOfEdge = new ValueClasses(edges.action, edges.rate).colours(Slack.NONE);
    classes.merge(new ColouredAtoms(edges, new int[edges.stateCount()], colourOfEdge));
    return classes.leaderOf;
  }

  /** The head that the tuple is equivalent to, or the tuple itself as a new head. */
  private int[] headOf(int[] tuple, List<int[]> heads) {
    // The latest head goes first, since equivalent tuples are mostly listed together.
    for (int[] head : Lists.reverse(heads)) {
      if (TupleSwap.obstacle(subject.forest, head, tuple).isEmpty()) {
        return head;
      }
    }
    heads.add(tuple);
    return tuple;
  }
}
