package dev.fepa.internal.classes;

/** Reads the numbers of classes without allocating. One thread may use it at a time. */
@FunctionalInterface
public interface ClassReader {
  /** Writes the rates of a class, and then its initial populations. */
  void read(int which, double[] numbers);
}
