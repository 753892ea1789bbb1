package dev.fepa.internal.replicas;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How many times the expansion holds each atom and each cooperation of a template. */
public final class ReplicaCounts {
  /** The product of the counts of some groups inside each other, the last of which ends here. */
  private record Open(int to, double copies) {}

  private final double[] ofAtom;
  private final BitSet replicated = new BitSet();

  /** These two are by the first atom of a cooperation's right side. */
  private final double[] ofCooperation;

  private final double[] partners;

  public ReplicaCounts(int atoms, List<ReplicaGroup> groups) {
    ofAtom = new double[atoms];
    ofCooperation = new double[atoms];
    partners = new double[atoms];
    Deque<ReplicaGroup> waiting =
        groups.stream()
            .sorted(
                Comparator.comparingInt(ReplicaGroup::from).thenComparingInt(group -> -group.to()))
            .collect(Collectors.toCollection(ArrayDeque::new));
    Deque<Open> open = new ArrayDeque<>(List.of(new Open(atoms, 1)));
    for (int atom = 0; atom < atoms; atom++) {
      while (open.element().to <= atom) {
        open.pop();
      }
      ofCooperation[atom] = open.element().copies;
      partners[atom] = 1;
      while (!waiting.isEmpty() && waiting.element().from() == atom) {
        ReplicaGroup group = waiting.pop();
        partners[atom] *= group.cooperates() ? group.count() : 1;
        open.push(new Open(group.to(), open.element().copies * group.count()));
      }
      ofAtom[atom] = open.element().copies;
      replicated.set(atom, open.size() > 1);
    }
  }

  public double ofAtom(int atom) {
    return ofAtom[atom];
  }

  /** Whether the atom lies in a group, even one whose count is 1 at present. */
  public boolean isReplicated(int atom) {
    return replicated.get(atom);
  }

  /** The copies of the cooperation whose right side starts at this atom. */
  public double ofCooperation(int middle) {
    return ofCooperation[middle];
  }

  /** How many replicas of its right side take part in each of those. */
  public double partners(int middle) {
    return partners[middle];
  }

  /** The total of a number over all atoms of the expansion. */
  public double total(IntToDoubleFunction ofOne) {
    return IntStream.range(0, ofAtom.length)
        .mapToDouble(atom -> ofAtom[atom] * ofOne.applyAsDouble(atom))
        .sum();
  }
}
