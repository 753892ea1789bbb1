package dev.fepa.internal.replicas;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.fepa.Atom;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.ParameterSpec;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A model as one replica of each group, and the counts. It is immutable. */
public final class CountedModel {
  /** A step from one model to another, which gives these parameters values. */
  private record Change(UnaryOperator<Model> action, Set<Parameter> parameters) {}

  public final Model template;
  public final ReplicaCounts counts;
  public final ReplicaNames names;

  /** The names that count replicas, or shape the model in another way, with their values. */
  public final Map<String, Double> shaping;

  private final ReplicaSource source;
  private final ReplicaSource.Template declared;

  /** The values of the shaping names that were given one. */
  private final Map<String, Double> given;

  /** What was done to the model since, which holds at any counts. */
  private final List<Change> changes;

  public static CountedModel of(ReplicaSource source, ReplicaSource.Template declared) {
    return new CountedModel(source, Map.of(), declared, List.of(), declared.model());
  }

  /** With the replicas that {@link Model#replicas} declared. */
  public static CountedModel of(Model model) {
    ReplicaSource source = new ComposedReplicas(model);
    return of(source, source.template(Map.of()));
  }

  private CountedModel(
      ReplicaSource source,
      Map<String, Double> given,
      ReplicaSource.Template declared,
      List<Change> changes,
      Model template) {
    this.source = source;
    this.given = given;
    this.declared = declared;
    this.changes = changes;
    this.template = template;
    shaping = declared.shaping();
    FlatModel flat = FlatModel.of(template);
    counts = new ReplicaCounts(flat.atoms.length, declared.groups());
    names = new ReplicaNames(flat, counts);
    checkArgument(Double.isFinite(states()), "The number of replicas overflows");
  }

  /** This with other values for some parameters, or for some of the {@link #shaping} names. */
  public CountedModel with(Map<Parameter, ? extends Number> values) {
    Map<String, Double> shapes = new LinkedHashMap<>(given);
    Map<Parameter, Double> others = new LinkedHashMap<>();
    values.forEach(
        (parameter, value) -> {
          if (isShaping(parameter)) {
            shapes.put(ParameterSpec.of(parameter).name(), value.doubleValue());
          } else {
            others.put(parameter, value.doubleValue());
          }
        });
    CountedModel shaped = shapes.equals(given) ? this : shaped(shapes);
    return others.isEmpty()
        ? shaped
        : shaped.changed(new Change(model -> model.with(others), others.keySet()));
  }

  public boolean isShaping(Parameter parameter) {
    ParameterSpec spec = ParameterSpec.of(parameter);
    return spec.isNamed() && shaping.containsKey(spec.name());
  }

  /** As {@link Model#following}. */
  public CountedModel following(String parameter, double[] times, double[] values) {
    checkArgument(
        !shaping.containsKey(parameter),
        "%s counts replicas, so it cannot change over time",
        parameter);
    double[] ownTimes = times.clone();
    double[] ownValues = values.clone();
    return changed(new Change(model -> model.following(parameter, ownTimes, ownValues), Set.of()));
  }

  private CountedModel shaped(Map<String, Double> shapes) {
    ReplicaSource.Template other = source.template(shapes);
    CountedModel result = new CountedModel(source, shapes, other, List.of(), other.model());
    for (Change change : changes) {
      result = result.changed(change);
    }
    return result;
  }

  private CountedModel changed(Change change) {
    change.parameters.stream()
        .map(ParameterSpec::of)
        .forEach(spec -> names.checkAlike(spec.states(), spec.brief()));
    return new CountedModel(
        source,
        given,
        declared,
        ImmutableList.<Change>builder().addAll(changes).add(change).build(),
        change.action.apply(template));
  }

  /** The model with every replica, unless they are too many. */
  public Model expanded() {
    if (!isExpandable()) {
      throw new IllegalArgumentException(ReplicaCopies.refusal(states()));
    }
    Model model = source.expanded(given);
    for (Change change : changes) {
      model = change.action.apply(model);
    }
    return model;
  }

  public boolean isExpandable() {
    return source.fits(new ReplicaSource.Size(states(), transitions(), nameCharacters()));
  }

  private double nameCharacters() {
    Atom[] atoms = FlatModel.of(template).atoms;
    return counts.total(atom -> atoms[atom].states().stream().mapToDouble(String::length).sum());
  }

  /** The number of states in the expansion. */
  public double states() {
    int[] first = FlatModel.of(template).firstState;
    return counts.total(atom -> first[atom + 1] - first[atom]);
  }

  /** The number of transitions in the expansion. */
  public double transitions() {
    int[] first = FlatModel.of(template).firstTransition;
    return counts.total(atom -> first[atom + 1] - first[atom]);
  }

  /**
   * The rates of the template's {@link ModelVariation#structure}, with each passive one as the
   * expansion has it.
   */
  public double[] rates() {
    ModelVariation variation = ModelVariation.of(template);
    FlatModel flat = FlatModel.of(variation.structure);
    if (IntStream.range(0, flat.rate.length).noneMatch(variation::isScaled)) {
      return flat.rate;
    }
    checkArgument(
        source.scalesPassiveRates(),
        "These replicas cannot stay a count, since their passive rates were scaled for another composition. Make the replicas in the file");
    // A passive rate keeps up with all active agents, however they are spread over replicas.
    Map<Parameter, Double> totals = new HashMap<>();
    for (int s = 0; s < flat.states.length; s++) {
      totals.put(Parameter.population(flat.states[s]), flat.initial[s] * names.copies(s));
    }
    double[] rates = variation.numbers(totals).rates();
    // A hiding in each replica has only its own share of them.
    for (int k = 0; k < rates.length; k++) {
      if (variation.isScaled(k) && variation.hiding(k) instanceof CountedHiding counted) {
        rates[k] /= counted.copies();
      }
    }
    return rates;
  }
}
