package dev.fepa.lump.internal.correct;

/**
 * The nodes that stand for some classes, and the functions ℓ<sub>j</sub>(d) that lead from the
 * nodes back to class d. For each class the ℓ<sub>j</sub> add up to 1, and reproduce its start.
 */
interface Basis {
  ClassTable classes();

  /** By node: the mean of ℓ over the classes, each counted by its population. */
  double[] weights();

  double rate(int node, int k);

  /** The share of a node that starts at this position. */
  double start(int node, int position);

  /** Whether the nodes are the classes themselves. */
  boolean isExact();

  /** A new array with ℓ(d) for each node. */
  double[] cardinals(int d);

  Interpolants interpolants();
}
