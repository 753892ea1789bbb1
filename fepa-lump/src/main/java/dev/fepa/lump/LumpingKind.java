package dev.fepa.lump;

/** What a lumping merges, and so what it keeps. */
public enum LumpingKind {
  /** Ordinary fluid lumpability: merges atoms, and keeps the sums of matching states. */
  OFL,

  /** Exact fluid lumpability: merges atoms with equal trajectories, and keeps every state. */
  EFL,

  /** Forward equivalence: merges states, and keeps the sum of each block. */
  FORWARD,

  /** Backward equivalence: merges states with equal trajectories, and keeps every state. */
  BACKWARD,

  /**
   * The smallest that the kinds give in turn. It keeps sums, some of which share one trajectory.
   */
  SMALLEST,

  /**
   * Linear lumping of a reaction network: keeps weighted sums of species, which may overlap. A
   * process model is lumped {@link #FORWARD} instead.
   */
  LINEAR
}
