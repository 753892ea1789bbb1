package dev.fepa.ode.internal.sbml;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.fepa.ode.internal.sbml.MathMl.apply;
import static dev.fepa.ode.internal.sbml.MathMl.name;
import static dev.fepa.ode.internal.sbml.MathMl.number;

import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.model.Spelling;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import dev.fepa.ode.internal.sbml.SbmlDocument.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A process model, full or lumped, as SBML. Each flow of its {@link FlowSystem} is a reaction. The
 * apparent rates a, the rates r of the joins and the factors g are parameters with rules, so that
 * no synchronisation is multiplied out.
 */
public final class FlowSbml {
  private final FlowSystem network;
  private final Flows flows;
  private final Joins joins;
  private final boolean isMin;
  private final SbmlDocument document = new SbmlDocument();
  private final String[] species;
  private final ProgramSbml laws;

  /** By context. Context 0 has neither. */
  private final String[] apparent;

  private final String[] factor;
  private final String[] joined;

  private FlowSbml(FlowSystem network, List<String> variables) {
    this.network = network;
    flows = network.flows;
    joins = network.joins;
    isMin = network.rho.equals(Synchronisation.MIN);
    species = variables.stream().map(document::id).toArray(String[]::new);
    laws = new ProgramSbml(network.laws.program, species, document);
    apparent = new String[joins.contextCount()];
    factor = new String[apparent.length];
    joined = new String[joins.count()];
    Arrays.setAll(apparent, c -> c == 0 ? "" : document.id("a" + c));
    Arrays.setAll(factor, c -> c == 0 ? "" : document.id("g" + c));
    Arrays.setAll(joined, j -> document.id("r" + (j + 1)));
  }

  public static byte[] of(FlowSystem network, List<String> variables) {
    checkArgument(
        network.rho.equals(Synchronisation.MIN) || network.rho.equals(Synchronisation.MASS_ACTION),
        "SBML can hold min and mass action, but not a synchronisation written in Java");
    FlowSbml writer = new FlowSbml(network, variables);
    writer.declarations(variables);
    writer.apparentRates();
    writer.factors();
    writer.reactions();
    return writer.document.toBytes();
  }

  private void declarations(List<String> variables) {
    String compartment = document.unitCompartment();
    for (int v = 0; v < species.length; v++) {
      String initial = Spelling.number(network.initial[v]);
      boolean isFixed = network.fixed.get(v);
      document.species(
          new Symbol(species[v], variables.get(v), initial, isFixed, isFixed), compartment, false);
    }
    for (int j = 0; j < joined.length; j++) {
      document.parameter(Symbol.ruled(joined[j], ""));
      for (int c : operands(j)) {
        document.parameter(Symbol.ruled(apparent[c], ""));
        document.parameter(Symbol.ruled(factor[c], ""));
      }
    }
  }

  /** From the leaves up, so that each rule mentions only those above it in the file. */
  private void apparentRates() {
    Buckets flowsIn = Buckets.of(apparent.length, flows.context);
    Buckets joinsIn = Buckets.of(apparent.length, joins.parent);
    for (int j = joined.length - 1; j >= 0; j--) {
      List<XmlElement> sides = new ArrayList<>();
      for (int c : operands(j)) {
        List<XmlElement> terms = new ArrayList<>();
        for (int k : flowsIn.toArray(c)) {
          terms.add(demand(k, flows.weight[k] * flows.rate[k]));
        }
        for (int inner : joinsIn.toArray(c)) {
          terms.add(MathMl.times(joins.weight[inner], joined[inner]));
        }
        document.rule(apparent[c], MathMl.over("plus", terms, 0));
        sides.add(MathMl.power(name(apparent[c]), isMin ? 1 : joins.copies[c]));
      }
      document.rule(joined[j], MathMl.over(isMin ? "min" : "times", sides, 0));
    }
  }

  private void factors() {
    for (int j = 0; j < joined.length; j++) {
      for (int c : operands(j)) {
        List<XmlElement> parts = isMin ? paceUnderMin(j, c) : paceUnderMassAction(j, c);
        if (joins.parent[j] > 0) {
          parts.add(name(factor[joins.parent[j]]));
        }
        document.rule(factor[c], MathMl.over("times", parts, 1));
      }
    }
  }

  /** r/a, with no division by 0 even where another solver's error makes r negative. */
  private List<XmlElement> paceUnderMin(int join, int context) {
    String own = apparent[context];
    XmlElement share =
        MathMl.choice(
            apply("gt", name(own), number(0)),
            apply("divide", name(joined[join]), name(own)),
            number(0));
    return new ArrayList<>(
        List.of(MathMl.choice(apply("leq", name(own), name(joined[join])), number(1), share)));
  }

  /** r/a is the product of all the other sides. */
  private List<XmlElement> paceUnderMassAction(int join, int context) {
    List<XmlElement> others = new ArrayList<>();
    for (int c : operands(join)) {
      int copies = joins.copies[c] - (c == context ? 1 : 0);
      if (copies > 0) {
        others.add(MathMl.power(name(apparent[c]), copies));
      }
    }
    return others;
  }

  private void reactions() {
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      int target = flows.target[k];
      if (source != target) {
        XmlElement rate = demand(k, flows.rate[k]);
        document.reaction(
            new SbmlDocument.Heading(document.id("reaction"), "", false),
            Map.of(species[source], 1.0),
            Map.of(species[target], network.size[source] / network.size[target]),
            flows.context[k] == 0 ? rate : rate.add(name(factor[flows.context[k]])));
      }
    }
  }

  private int[] operands(int join) {
    return IntStream.range(joins.firstOperand[join], joins.firstOperand[join + 1]).toArray();
  }

  /** The flow's source times its rate, with that constant. */
  private XmlElement demand(int flow, double constant) {
    XmlElement product = apply("times", number(constant), name(species[flows.source[flow]]));
    int modulator = network.laws.modulatorOf(flow);
    return modulator < 0 || constant == 0 ? product : product.add(laws.formula(modulator));
  }
}
