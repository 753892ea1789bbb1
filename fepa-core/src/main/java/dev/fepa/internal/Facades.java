package dev.fepa.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.reflect.Reflection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Opens and makes a {@link Facade}. It is a class of its own, since a static method would be
 * inherited.
 */
public final class Facades {
  private static final Map<Class<?>, Function<?, ?>> CONSTRUCTORS = new ConcurrentHashMap<>();

  private Facades() {}

  public static <T> T open(Facade<T> facade) {
    return facade.inside();
  }

  /**
   * Lets {@link #wrap} use a constructor that is not public. Call it as the type is initialised.
   */
  public static <T, F extends Facade<T>> void register(Class<F> type, Function<T, F> constructor) {
    CONSTRUCTORS.put(type, constructor);
  }

  /** A new value of a registered type, in front of something that nobody will change. */
  @SuppressWarnings("unchecked") // The signature of register matches each type to its constructor.
  public static <T, F extends Facade<T>> F wrap(Class<F> type, T inside) {
    if (!CONSTRUCTORS.containsKey(type)) {
      Reflection.initialize(type);
    }
    return ((Function<T, F>) requireNonNull(CONSTRUCTORS.get(type))).apply(inside);
  }
}
