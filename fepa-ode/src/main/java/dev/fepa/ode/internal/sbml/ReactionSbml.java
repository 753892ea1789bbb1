package dev.fepa.ode.internal.sbml;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.FlatReactions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;

/**
 * A reaction network as SBML. A formula becomes an initial assignment or stays in its kinetic law,
 * and an observable becomes a parameter with a rule.
 */
public final class ReactionSbml {
  private final FlatReactions network;
  private final SbmlDocument document;
  private final String[] species;
  private final String[] observables;
  private final Map<String, String> parameters = new HashMap<>();

  private ReactionSbml(FlatReactions network, SbmlDocument document) {
    this.network = network;
    this.document = document;
    species = Arrays.stream(network.species).map(document::id).toArray(String[]::new);
    network.parameters.values().keySet().forEach(name -> parameters.put(name, document.id(name)));
    observables = Arrays.stream(network.observables).map(document::id).toArray(String[]::new);
  }

  public static byte[] of(FlatReactions network) throws XMLStreamException {
    network.refuseLaws("Saving as SBML");
    ReactionSbml writer = new ReactionSbml(network, new SbmlDocument());
    writer.declarations();
    writer.initialAssignments();
    writer.rules();
    writer.reactions();
    return writer.document.finish();
  }

  private void declarations() throws XMLStreamException {
    for (int s = 0; s < species.length; s++) {
      document.species(species[s], network.species[s], network.initial[s], network.fixed[s]);
    }
    for (Map.Entry<String, Double> parameter : network.parameters.values().entrySet()) {
      document.constant(id(parameter.getKey()), parameter.getKey(), parameter.getValue());
    }
    for (int o = 0; o < observables.length; o++) {
      document.variable(observables[o], network.observables[o]);
    }
  }

  private void initialAssignments() throws XMLStreamException {
    for (Map.Entry<String, Formula> definition : network.parameters.definitions().entrySet()) {
      if (!definition.getValue().isConstant()) {
        document.initialAssignment(id(definition.getKey()), math(definition.getValue()));
      }
    }
    for (int s = 0; s < species.length; s++) {
      if (!network.initialFormulas.isPlain(s)) {
        document.initialAssignment(species[s], math(network.initialFormulas.formula(s)));
      }
    }
  }

  private void rules() throws XMLStreamException {
    for (int o = 0; o < observables.length; o++) {
      List<XmlElement> terms = new ArrayList<>();
      for (int t = network.firstTerm[o]; t < network.firstTerm[o + 1]; t++) {
        Formula weight = network.weightFormulas.formula(t);
        XmlElement amount = MathMl.name(species[network.termSpecies[t]]);
        terms.add(
            weight.equals(Formula.ONE) ? amount : MathMl.apply("times", math(weight), amount));
      }
      document.rule(observables[o], MathMl.over("plus", terms, 0));
    }
  }

  private void reactions() throws XMLStreamException {
    for (int r = 0; r < network.rate.length; r++) {
      Map<String, Double> reactants = side(network.firstReactant, network.reactant, r);
      List<XmlElement> factors = new ArrayList<>(List.of(math(network.rateFormulas.formula(r))));
      reactants.forEach((id, count) -> factors.add(MathMl.power(id, count.intValue())));
      document.reaction(
          network.reactionName(r),
          reactants,
          side(network.firstProduct, network.product, r),
          MathMl.over("times", factors, 1));
    }
  }

  private Map<String, Double> side(int[] first, int[] members, int reaction) {
    Map<String, Double> counts = new LinkedHashMap<>();
    for (int i = first[reaction]; i < first[reaction + 1]; i++) {
      counts.merge(species[members[i]], 1.0, Double::sum);
    }
    return counts;
  }

  private XmlElement math(Formula formula) {
    return MathMl.of(formula, this::id);
  }

  private String id(String parameter) {
    return Objects.requireNonNull(parameters.get(parameter));
  }
}
