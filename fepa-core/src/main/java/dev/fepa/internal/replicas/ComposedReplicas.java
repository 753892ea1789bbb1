package dev.fepa.internal.replicas;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.internal.Facades;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.model.ModelParts;
import dev.fepa.internal.model.Replicas;
import dev.fepa.internal.model.Spelling;
import dev.fepa.internal.model.Walks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The replicas that {@link Model#replicas} declared within a model. */
public final class ComposedReplicas implements ReplicaSource {
  private final Model model;

  /** A finished operand, which has that many atoms if each replica is taken once. */
  private record Operand(Model model, int atoms) {}

  /** The step after the operands of a node. */
  private record Leaving(Model node) {}

  public ComposedReplicas(Model model) {
    this.model = model;
  }

  @Override
  public Template template(Map<String, Double> values) {
    List<ReplicaGroup> groups = new ArrayList<>();
    Map<String, Double> counts = new LinkedHashMap<>();
    Model once =
        rebuilt(
            (replicas, one, from) -> {
              double count = count(replicas, values);
              groups.add(new ReplicaGroup(from, from + one.atoms, count, false));
              Double other = replicas.name().isEmpty() ? null : counts.put(replicas.name(), count);
              checkArgument(
                  other == null || other == count,
                  "%s counts both %s and %s replicas. Give each count a name of its own",
                  replicas.name(),
                  Spelling.number(other == null ? count : other),
                  Spelling.number(count));
              return one.model;
            });
    // As in any composition, the parts forget which values they were given.
    Model template = Walks.mapAtoms(once, atom -> AtomGraph.of(atom).atom());
    for (String name : counts.keySet()) {
      checkArgument(
          !template.parameters().containsKey(name),
          "%s counts replicas, and is a parameter of an atom too. Rename one of them",
          name);
    }
    return new Template(template, List.copyOf(groups), ImmutableMap.copyOf(counts));
  }

  @Override
  public Model expanded(Map<String, Double> values) {
    return rebuilt((replicas, one, from) -> one.model.replicas((int) count(replicas, values)));
  }

  @Override
  public boolean fits(Size size) {
    return ReplicaCopies.mayFit(size.states());
  }

  @Override
  public boolean scalesPassiveRates() {
    return false;
  }

  private static double count(Replicas replicas, Map<String, Double> values) {
    double count = values.getOrDefault(replicas.name(), (double) replicas.count());
    checkArgument(
        count >= 1 && count == (int) count,
        "%s counts replicas, so it must be a whole number from 1 to %s, but is %s",
        replicas.name(),
        Integer.MAX_VALUE,
        count);
    return count;
  }

  private interface Replacement {
    Model of(Replicas replicas, Operand one, int firstAtom);
  }

  /** The model with something else in place of each set of replicas, the innermost first. */
  private Model rebuilt(Replacement replacement) {
    Deque<Object> pending = new ArrayDeque<>(List.of(model));
    Deque<Operand> operands = new ArrayDeque<>();
    int atoms = 0;
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      Model node = next instanceof Leaving leaving ? leaving.node : (Model) next;
      ModelParts parts = Facades.open(node);
      Replicas replicas = parts.replicas;
      if (!parts.hasReplicas) {
        operands.push(new Operand(node, FlatModel.of(node).atoms.length));
        atoms += operands.element().atoms;
      } else if (next instanceof Leaving) {
        Operand last = operands.pop();
        operands.push(
            replicas == null
                ? joined(operands.pop(), (Cooperation) node, last)
                : new Operand(replacement.of(replicas, last, atoms - last.atoms), last.atoms));
      } else {
        pending.push(new Leaving(node));
        if (replicas == null) {
          pending.push(((Cooperation) node).right());
          pending.push(((Cooperation) node).left());
        } else {
          pending.push(replicas.one());
        }
      }
    }
    return operands.pop().model;
  }

  private static Operand joined(Operand left, Cooperation node, Operand right) {
    return new Operand(left.model.par(right.model, node.sharedActions()), left.atoms + right.atoms);
  }
}
