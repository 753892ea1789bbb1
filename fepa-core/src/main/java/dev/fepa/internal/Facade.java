package dev.fepa.internal;

/**
 * A type of the API that stands in front of an internal one. Fepa's other packages reach that
 * through {@link Facades}, so the public type needs no public member for them.
 */
public abstract class Facade<T> {
  /** What is behind this value. */
  protected abstract T inside();
}
