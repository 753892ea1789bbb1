package dev.fepa.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Multiplies the tries of each property of a class in a thorough run. An annotation takes only
 * constants, so it cannot ask {@link Trials#count}.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@AddLifecycleHook(value = ThoroughTimes.Hook.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public @interface ThoroughTimes {
  int value();

  /** Sets the tries before a property starts. */
  final class Hook implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
      int times = context.containerClass().getAnnotation(ThoroughTimes.class).value();
      context
          .attributes()
          .tries()
          .ifPresent(tries -> context.attributes().setTries(Trials.count(tries, tries * times)));
      return property.execute();
    }
  }
}
