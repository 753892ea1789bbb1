package dev.fepa.lump.internal.bounds;

import dev.fepa.ProgressListener;
import dev.fepa.lump.BoundMethod;
import java.util.Optional;

/** A way to enclose the true solution of one system. */
public interface EnclosureMethod {
  /** What the method can prove at these times, which rise from 0. It may stop early. */
  Enclosure enclose(double[] times, ProgressListener progress);

  /** By variable, the mean share and each class's own. By curve, the shares of observed classes. */
  record Enclosure(BoundMethod method, Band sums, Band classes, Optional<Band> members) {}
}
