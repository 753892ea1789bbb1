package dev.fepa.lump.internal.bounds;

import dev.fepa.ProgressListener;

/** A way to enclose the true solution of one system. */
public interface EnclosureMethod {
  /** What the method can prove at these times, which rise from 0. It may stop early. */
  Enclosure enclose(double[] times, ProgressListener progress);
}
