package dev.fepa.internal.serial;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.Legend;
import dev.fepa.internal.network.RateTerm;
import dev.fepa.internal.network.ReactionsBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A network as its parameters, species, reactions and observables, in their order. One with laws is
 * another kind of form, which has those too.
 */
public final class NetworkForm {
  private final FormulaForms formulas = new FormulaForms();

  private NetworkForm() {}

  public static void write(FormWriter out, FlatReactions network) {

    NetworkForm form = new NetworkForm();
    form.formulas.writeTable(out, network.parameters);
    out.integer(network.species.length);
    for (int s = 0; s < network.species.length; s++) {
      out.text(network.species[s]).flag(network.fixed[s]);
      form.writeQuantity(out, network.initialFormulas, s);
      if (network.hasLaws()) {
        out.flag(network.signed[s]);
      }
    }
    out.integer(network.rate.length);
    for (int r = 0; r < network.rate.length; r++) {
      writeSide(out, network.reactant, network.firstReactant[r], network.firstReactant[r + 1]);
      writeSide(out, network.product, network.firstProduct[r], network.firstProduct[r + 1]);
      form.writeQuantity(out, network.rateFormulas, r);
      out.text(network.reactionName(r));
      if (network.hasLaws()) {
        writeSide(out, network.factor, network.firstFactor[r], network.firstFactor[r + 1]);
        form.formulas.write(out, network.laws.modulator(r));
        out.flag(network.isFlux(r));
      }
    }
    out.integer(network.observables.length);
    for (int o = 0; o < network.observables.length; o++) {
      out.integer(network.firstTerm[o + 1] - network.firstTerm[o]);
      for (int t = network.firstTerm[o]; t < network.firstTerm[o + 1]; t++) {
        form.writeQuantity(out.integer(network.termSpecies[t]), network.weightFormulas, t);
      }
      out.text(network.observables[o]);
    }
    if (network.hasLaws()) {
      out.list(
          network.laws.functions.entrySet(),
          f -> form.formulas.write(out.text(f.getKey()), f.getValue()));
      out.list(network.events, event -> form.writeEvent(out, event));
      out.list(
          network.legend.symbols().entrySet(),
          s -> form.writeSymbol(out.text(s.getKey()), s.getValue()));
    }
  }

  public static FlatReactions read(FormReader in, boolean hasLaws) {
    NetworkForm form = new NetworkForm();
    ParameterTable parameters = form.formulas.readTable(in);
    ReactionsBuilder network = new ReactionsBuilder();
    int species = in.count();
    for (int s = 0; s < species; s++) {
      String name = in.text();
      checkArgument(network.species(name) == s, "Two species are named %s", name);
      if (in.flag()) {
        network.fix(s);
      }
      network.initial(s, form.readQuantity(in));
      if (hasLaws && in.flag()) {
        network.sign(s);
      }
    }
    for (int reactions = in.count(); reactions > 0; reactions--) {
      readSide(in, species, network::reactant);
      readSide(in, species, network::product);
      Formula constant = form.readQuantity(in);
      String name = in.text();
      if (hasLaws) {
        List<Integer> factors = new ArrayList<>();
        readSide(in, species, factors::add);
        network.endTerm(new RateTerm(constant, factors, form.formulas.read(in)), in.flag(), name);
      } else {
        network.endReaction(constant, name);
      }
    }
    for (int observables = in.count(); observables > 0; observables--) {
      for (int terms = in.count(); terms > 0; terms--) {
        network.term(in.index(species), form.readQuantity(in));
      }
      network.endObservable(in.text());
    }
    if (hasLaws) {
      for (int functions = in.count(); functions > 0; functions--) {
        network.function(in.text(), form.formulas.read(in));
      }
      in.list(() -> form.readEvent(in)).forEach(network::event);
      network.legend(new Legend(in.map(in::text, () -> form.readSymbol(in))));
    }
    return network.build(parameters);
  }

  private void writeSymbol(FormWriter out, Legend.Symbol symbol) {
    formulas.write(out.text(symbol.label()), symbol.value());
    formulas.writeOptional(out, symbol.size());
    out.flag(symbol.isConcentration()).flag(symbol.isShown());
  }

  private Legend.Symbol readSymbol(FormReader in) {
    return new Legend.Symbol(
        in.text(), formulas.read(in), formulas.readOptional(in), in.flag(), in.flag());
  }

  private void writeEvent(FormWriter out, Event event) {
    out.list(
        event.changes(),
        c -> {
          formulas.write(out.part(c.target()), c.value());
          out.flag(c.adds());
        });
    formulas.write(out.text(event.name()), event.condition());
    formulas.write(out, event.delay());
    formulas.writeOptional(out, event.priority());
    out.flag(event.wasTrue()).flag(event.isPersistent()).flag(event.keepsValues());
  }

  private Event readEvent(FormReader in) {
    List<Event.Change> changes =
        in.list(() -> new Event.Change(in.part(Parameter.class), formulas.read(in), in.flag()));
    return new Event(
        in.text(),
        formulas.read(in),
        changes,
        formulas.read(in),
        formulas.readOptional(in),
        in.flag(),
        in.flag(),
        in.flag());
  }

  private static void writeSide(FormWriter out, int[] species, int from, int to) {
    out.integer(to - from);
    for (int i = from; i < to; i++) {
      out.integer(species[i]);
    }
  }

  private static void readSide(FormReader in, int species, IntConsumer add) {
    for (int left = in.count(); left > 0; left--) {
      add.accept(in.index(species));
    }
  }

  private void writeQuantity(FormWriter out, Quantities all, int entry) {
    if (all.isPlain(entry)) {
      out.flag(true).number(all.values[entry]);
    } else {
      formulas.write(out.flag(false), all.formula(entry));
    }
  }

  private Formula readQuantity(FormReader in) {
    return in.flag() ? Formula.of(in.number()) : formulas.read(in);
  }
}
