package dev.fepa.io.internal.expand;

/** What a name stands for. While it is OPEN, meeting it again closes a cycle. */
enum Sort {
  UNKNOWN,
  OPEN,
  NUMBER,
  PASSIVE,
  /** A formula of time or of the state. */
  VARYING,
  SEQUENTIAL,
  COMPOSITE
}
