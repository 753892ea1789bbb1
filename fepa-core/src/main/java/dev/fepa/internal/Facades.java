package dev.fepa.internal;

/** Opens a {@link Facade}. It is a class of its own, since a static method would be inherited. */
public final class Facades {
  private Facades() {}

  public static <T> T open(Facade<T> facade) {
    return facade.inside();
  }
}
