package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Where models and reaction networks are built.
 *
 * <pre>{@code
 * Model clients = Fepa.atom("Client", a -> a
 *         .on("request", 1.0, "Thinking")
 *         .state("Thinking").on("think", 0.5, "Client"))
 *     .population(2000);
 * Model servers = Fepa.atom("Idle", a -> a
 *         .on("request", 1.0, "Busy")
 *         .state("Busy").on("reply", 15.0, "Idle"))
 *     .population(400);
 * Model system = clients.par(servers, "request");
 * }</pre>
 */
public final class Fepa {
  private Fepa() {}

  /**
   * An atom with one agent, in its first state.
   *
   * @param name the first state, which also names the atom
   * @param definition adds the transitions of the first state, then the other states and theirs
   * @throws IllegalArgumentException if a state is declared twice or never, or a rate is negative
   *     or not finite
   */
  public static Atom atom(String name, Consumer<? super AtomBuilder> definition) {
    AtomBuilder builder = new AtomBuilder(name);
    definition.accept(builder);
    return builder.build();
  }

  /**
   * A reaction network: see {@link ReactionNetwork} for an example.
   *
   * @param definition declares the parameters, species, reactions and observables, in any order
   * @throws IllegalArgumentException if a text cannot be read, a name is declared twice or never, a
   *     number is not finite, or an initial value is negative
   */
  public static ReactionNetwork network(Consumer<? super NetworkBuilder> definition) {
    NetworkBuilder builder = new NetworkBuilder();
    definition.accept(builder);
    return builder.build();
  }

  /**
   * The cooperation of all the models over the given actions, grouped to the left. With no actions
   * they stand side by side: {@code M1 || M2 || ... || Mn}.
   *
   * @throws IllegalArgumentException if there is no model
   */
  public static Model par(Iterable<? extends Model> models, String... actions) {
    Set<String> shared = ImmutableSet.copyOf(actions);
    Iterator<? extends Model> remaining = models.iterator();
    checkArgument(remaining.hasNext(), "Fepa.par needs at least one model");
    Model result = remaining.next();
    while (remaining.hasNext()) {
      result = result.par(remaining.next(), shared);
    }
    return result;
  }
}
