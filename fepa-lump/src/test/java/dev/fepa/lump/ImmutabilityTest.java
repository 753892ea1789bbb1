package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.reflect.ClassPath;
import com.google.common.reflect.TypeToken;
import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.chain.Caveat;
import dev.fepa.chain.LinearNoise;
import dev.fepa.chain.MarkovChain;
import dev.fepa.chain.Passage;
import dev.fepa.chain.Runs;
import dev.fepa.fit.Data;
import dev.fepa.fit.Fit;
import dev.fepa.io.ClassTable;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.StiffIntegrator;
import dev.fepa.ode.Sweep;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * No caller can change an immutable value. Two callers walk the API by reflection, from equal
 * values. One overwrites every array and collection that it gives or gets, and must still be told
 * all that the other is.
 */
class ImmutabilityTest {
  private static final SolveOptions OPTIONS = SolveOptions.until(1).step(0.5);
  private static final Parameter RATE = Parameter.named("k");
  private static final Measure WAITING = Measure.population("P1", "P2");

  @Test
  void overwritingArgumentsAndResultsChangesNoValue() throws Exception {
    Caller careful = new Caller(false).walk(values());
    Caller careless = new Caller(true).walk(values());

    assertThat(careful.answers).hasSizeGreaterThan(2000);
    assertThat(careless.answers).hasSameSizeAs(careful.answers);
    for (int i = 0; i < careful.answers.size(); i++) {
      assertThat(careless.answers.get(i)).isEqualTo(careful.answers.get(i));
    }
    assertThat(gettersOfContainers()).isNotEmpty().allMatch(careful::wasAnswered);
  }

  @Test
  void aValueThatSharesItsArrayIsNoticed() throws Exception {
    assertThat(new Caller(true).walk(List.of(new Leaky())).answers)
        .isNotEqualTo(new Caller(false).walk(List.of(new Leaky())).answers);
  }

  public static final class Leaky {
    private final double[] numbers = {1};

    public double[] numbers() {
      return numbers;
    }
  }

  /** Four states and four rates each, so that one array of numbers fits everywhere. */
  private static List<Object> values() {
    Model model = client(1).par(client(2));
    FluidOde ode = FluidOde.of(model, MASS_ACTION);
    ReactionNetwork network = ReactionNetwork.of(model);
    LumpedSystem lumped = Lumping.ordinary().lump(model, MASS_ACTION);
    Uncertainty uncertainty = Uncertainty.of(RATE, 0.01);
    MarkovChain chain = MarkovChain.of(ode);
    Runs runs = Runs.of(4).seed(1);
    ClassTable table = ClassTable.of(Map.of("n", new double[] {1, 2}));
    Model shared = client(1).par(client(2), "go");
    return List.of(
        model,
        network,
        ode,
        ReactionOde.of(network),
        ode.withClasses("P1", table),
        FluidOde.of(client(1).replicas("copies", 2), MASS_ACTION),
        table,
        ModelFile.parse(model.toString()),
        NetworkFile.parse(network.toString()),
        OPTIONS,
        Sweep.of(ode).vary(RATE, 1, 2).threads(1),
        lumped,
        lumped.solve(OPTIONS).compare(),
        Fepa.network(n -> n.species("A", 1).reaction("A -> 0", 1).observable("P1", "2 * A")),
        Lumping.forward().keep("P1").lump(network),
        Lumping.ordinary().representatives(1).lump(ode),
        ErrorTarget.columns(0.1, 1),
        Lumpability.of(model, MASS_ACTION).ordinary(List.of(List.of("P1", "P2"))),
        Lumpability.of(shared, MASS_ACTION).ordinary(List.of(List.of("P1", "P2"))),
        LabelEquivalence.of(model, MASS_ACTION, List.of(List.of("P1"), List.of("P2"))),
        SemiIsomorphism.find(client(1), client(2)).orElseThrow(),
        uncertainty.guarantee(ode, OPTIONS, List.of(WAITING)),
        uncertainty.estimate(ode, OPTIONS, List.of(WAITING)),
        uncertainty.estimateSteadyState(ode, List.of("P1"), List.of(WAITING), (task, share) -> {}),
        chain,
        LinearNoise.of(ode),
        Caveat.of(FluidOde.of(shared, MASS_ACTION)).get(0),
        Passage.through("P1").solve(ode),
        Passage.through("P1").simulate(ode, runs),
        Fit.of(ode, Data.atTimes(1, 2, 3).column("P1", 0.8, 0.7, 0.6))
            .free("k", 1, 3)
            .starts(1)
            .run());
  }

  private static Atom client(int id) {
    return Fepa.atom(
        "P" + id,
        a ->
            a.parameter("k", 2)
                .parameter("n", 2)
                .on("go", "k", "Q" + id)
                .population("n")
                .state("Q" + id)
                .on("back", 1, "P" + id));
  }

  /** Each method of the API that hands out an array or a collection. An integrator is no value. */
  private static List<Method> gettersOfContainers() throws IOException {
    return ClassPath.from(Model.class.getClassLoader()).getAllClasses().stream()
        .filter(info -> info.getPackageName().matches("dev\\.fepa(\\.(io|ode|chain|fit|lump))?"))
        .filter(info -> !info.url().toString().matches(".*(test-classes/|-tests\\.jar).*"))
        .map(ClassPath.ClassInfo::load)
        .filter(type -> Modifier.isPublic(type.getModifiers()) && type != StiffIntegrator.class)
        .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
        .filter(method -> Modifier.isPublic(method.getModifiers()) && isCallable(method))
        .filter(method -> isContainer(method.getReturnType()))
        .toList();
  }

  private static boolean isContainer(Class<?> type) {
    return type.isArray()
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type);
  }

  private static boolean isCallable(Method method) {
    return !Modifier.isStatic(method.getModifiers())
        && !method.isBridge()
        && method.getDeclaringClass().getName().startsWith("dev.fepa")
        && !method.getName().equals("hashCode")
        && Arrays.stream(method.getGenericParameterTypes()).noneMatch(t -> samples(t).isEmpty());
  }

  /** Makers of arguments of a type. Each container is a new one that can be written. */
  private static List<Supplier<Object>> samples(Type type) {
    TypeToken<?> token = TypeToken.of(type);
    Class<?> raw = token.getRawType();
    if (raw == double[].class) {
      return List.of(() -> new double[] {1, 2, 3, 4});
    }
    if (raw == String[].class) {
      return List.of(() -> new String[] {"P1"});
    }
    if (raw == List.class || raw == Collection.class) {
      return Lists.transform(
          samples(token.resolveType(Collection.class.getTypeParameters()[0]).getType()),
          element -> () -> Lists.newArrayList(element.get()));
    }
    if (raw == Map.class && type.getTypeName().contains("Parameter")) {
      return List.of(() -> new HashMap<>(Map.of(RATE, 3.0)));
    }
    return Stream.of("P1", "k", 1.0, RATE, WAITING, OPTIONS, MASS_ACTION, Runs.of(4).seed(1))
        .filter(sample -> raw != Object.class && token.wrap().getRawType().isInstance(sample))
        .<Supplier<Object>>map(sample -> () -> sample)
        .toList();
  }

  private static final class Caller {
    final List<String> answers = new ArrayList<>();
    private final Set<Method> answered = new HashSet<>();
    private final boolean overwrites;

    /** The values still to be asked. One is enough from each method that made one of a class. */
    private final Deque<Object> pending = new ArrayDeque<>();

    private final Set<List<Object>> origins = new HashSet<>();

    Caller(boolean overwrites) {
      this.overwrites = overwrites;
    }

    Caller walk(List<Object> start) throws IllegalAccessException {
      pending.addAll(start);
      while (!pending.isEmpty()) {
        Object value = pending.remove();
        // The second round sees what the first did.
        askAll(value);
        askAll(value);
      }
      return this;
    }

    /** Whether that method, or one that overrides it, gave a result. */
    boolean wasAnswered(Method method) {
      return answered.stream()
          .anyMatch(
              own ->
                  own.getName().equals(method.getName())
                      && Arrays.equals(own.getParameterTypes(), method.getParameterTypes())
                      && method.getDeclaringClass().isAssignableFrom(own.getDeclaringClass()));
    }

    private void askAll(Object value) throws IllegalAccessException {
      Method[] methods = value.getClass().getMethods();
      Arrays.sort(methods, Comparator.comparing(Method::toString));
      for (Method method : methods) {
        if (isCallable(method)) {
          method.setAccessible(true);
          for (List<Supplier<Object>> makers :
              Lists.cartesianProduct(
                  Lists.transform(
                      List.of(method.getGenericParameterTypes()), ImmutabilityTest::samples))) {
            ask(value, method, makers.stream().map(Supplier::get).toArray());
          }
        }
      }
    }

    private void ask(Object value, Method method, Object[] arguments)
        throws IllegalAccessException {
      try {
        Object result = method.invoke(value, arguments);
        answers.add(method + " gives " + describe(result, method));
        answered.add(method);
        if (overwrites) {
          overwrite(result);
          overwrite(arguments);
        }
      } catch (InvocationTargetException refusal) {
        answers.add(method + " throws " + refusal.getCause());
      }
    }

    /** A value of the API is described by its answers, later. */
    private String describe(Object result, Method source) {
      if (result instanceof double[] numbers) {
        return Arrays.toString(numbers);
      }
      if (result == null
          || result instanceof String
          || result instanceof Number
          || result instanceof Boolean
          || result instanceof Enum) {
        return String.valueOf(result).replaceAll("@\\p{XDigit}{5,}", "");
      }
      boolean takesContainer =
          Arrays.stream(source.getParameterTypes()).anyMatch(ImmutabilityTest::isContainer);
      if (result.getClass().getName().matches("dev\\.fepa\\.(?!.*internal).*")
          && origins.add(List.of(result.getClass(), takesContainer ? source : ""))) {
        pending.add(result);
      }
      return parts(result).stream().map(part -> describe(part, source)).toList().toString();
    }

    private static List<?> parts(Object container) {
      if (container instanceof Object[] array) {
        return Arrays.asList(array.clone());
      }
      if (container instanceof Map<?, ?> map) {
        return Stream.concat(map.keySet().stream(), map.values().stream()).toList();
      }
      if (container instanceof Optional<?> optional) {
        return optional.stream().toList();
      }
      return container instanceof Collection<?> all ? new ArrayList<>(all) : List.of();
    }

    private static void overwrite(Object container) {
      parts(container).forEach(Caller::overwrite);
      try {
        if (container instanceof double[] numbers) {
          Arrays.fill(numbers, 9);
        } else if (container instanceof Object[] array) {
          Arrays.fill(array, null);
        } else if (container instanceof Map<?, ?> map) {
          map.clear();
        } else if (container instanceof Collection<?> all) {
          all.clear();
        }
      } catch (UnsupportedOperationException fixedSize) {
        if (container instanceof List<?> list) {
          reverseIfWritable(list);
        }
      }
    }

    /** A view of an array cannot be cleared, but can be written. */
    private static void reverseIfWritable(List<?> list) {
      try {
        Collections.reverse(list);
      } catch (UnsupportedOperationException expected) { // It is read-only.
      }
    }
  }
}
