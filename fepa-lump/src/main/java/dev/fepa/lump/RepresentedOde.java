package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.Checks;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.lump.internal.represent.ClassSet;
import dev.fepa.lump.internal.represent.Representation;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.internal.problem.Problem;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** An OFL lumping by representatives. It moves no number. */
final class RepresentedOde extends LumpedOde {
  private final Representation representation;
  private final ClassSet classes;

  RepresentedOde(Representation representation) {
    super(representation);
    this.representation = representation;
    classes = representation.order.classes();
  }

  @Override
  public LumpingKind kind() {
    return LumpingKind.OFL;
  }

  @Override
  public int originalDimension() {
    return classes.names().stateCount();
  }

  @Override
  public Partition partition() {
    return new Partition(classes.names(), classes.blocks().blocks);
  }

  @Override
  public Map<String, List<String>> sums() {
    return ImmutableMap.copyOf(
        Maps.filterValues(Maps.toMap(columns(), this::statesOf), states -> states.size() > 1));
  }

  @Override
  public Map<String, Double> representatives() {
    ClassNames names = classes.names();
    return representation.counts().entrySet().stream()
        .collect(
            ImmutableMap.toImmutableMap(
                entry -> names.name(names.firstState(entry.getKey())), Map.Entry::getValue));
  }

  @Override
  public boolean isExact() {
    return representation.isExact();
  }

  @Override
  public boolean missesTarget() {
    return !representation.meetsTarget;
  }

  @Override
  public TheoremBound theoremBound(double until) {
    throw new IllegalStateException(
        "The paper's theorem is about rates that move, and representatives move none. Use the estimated errors");
  }

  @Override
  public Members members() {
    throw new IllegalStateException(
        "Representatives guarantee no errors, as members() would. Use recover(...)");
  }

  @Override
  public FluidSystem recover(Collection<String> states) {
    checkArgument(!states.isEmpty(), "recover(...) needs at least one state");
    return new Recovered(representation.observing(classes.names().select(states)));
  }

  private static final class Recovered extends FluidSystem {
    Recovered(Problem problem) {
      super(problem);
    }

    @Override
    public String toString() {
      return Checks.brief(columns()) + ", recovered in " + getDimension() + " ODEs";
    }
  }

  @Override
  public Model lumpedModel() {
    return representation.model();
  }

  @Override
  public ReactionNetwork lumpedNetwork() {
    return FluidOde.of(lumpedModel(), synchronisation()).network();
  }

  @Override
  public String toString() {
    return super.toString() + ", by " + representatives().size() + " representatives";
  }
}
