package dev.fepa.internal.replicas;

/**
 * The atoms in [from, to) of a template, which stand for that many replicas.
 *
 * @param cooperates whether they are the right side of a cooperation, in which each replica takes
 *     part. Otherwise the replicas stand side by side
 */
public record ReplicaGroup(int from, int to, double count, boolean cooperates) {
  /** Past this, a double no longer holds every whole number. */
  public static final double MOST = 0x1p53;
}
