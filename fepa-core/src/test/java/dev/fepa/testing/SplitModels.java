package dev.fepa.testing;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.model.Walks;
import dev.fepa.io.ModelFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Models whose largest population is split into classes with slightly different rates. */
public final class SplitModels {
  private static final Set<String> ELEVEN =
      Set.of(
          "gpa__clientServer.gpepa",
          "gpa__clientServerPresentation.gpepa",
          "gpa__gpepa_clientServer.gpepa",
          "gpa__model.gpepa",
          "gpa__models_clientServer.gpepa",
          "gpa__simpleModel_model.gpepa",
          "plugin__Stirling.pepa",
          "plugin__browser.pepa",
          "plugin__euniversity.pepa",
          "plugin__tp2.pepa",
          "plugin__verysimple.pepa");

  private SplitModels() {}

  /** The distinct public models with at least ten agents in an atom that moves. */
  public static List<Corpus.Entry> eleven() {
    return Corpus.entries().stream().filter(entry -> ELEVEN.contains(entry.name())).toList();
  }

  /** A public model under min, split. */
  public static Model split(Corpus.Entry entry, int classes, double spread) {
    try {
      return split(ModelFile.read(entry.path()).model(Synchronisation.MIN), classes, spread);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Replaces the most populous atom that moves by classes side by side. They share its agents
   * equally, and each rate is multiplied by a seeded factor within 1 ± spread. The first class
   * keeps the names. A relative ε of three times the spread lumps them.
   */
  public static Model split(Model model, int classes, double spread) {
    Atom largest =
        model.atoms().stream()
            .filter(atom -> atom.states().size() > 1)
            .max(Comparator.comparingDouble(Atom::totalPopulation))
            .orElseThrow();
    double[] start = Arrays.stream(largest.initialPopulations()).map(n -> n / classes).toArray();
    Random random = new Random(classes);
    List<Model> parts = new ArrayList<>();
    for (int d = 0; d < classes; d++) {
      String suffix = d == 0 ? "" : "_c" + d;
      double[] rates = largest.rates();
      Arrays.setAll(rates, k -> rates[k] * (1 + spread * (2 * random.nextDouble() - 1)));
      parts.add(
          largest.renamed(name -> name + suffix).withRates(rates).withInitialPopulations(start));
    }
    return Walks.mapAtoms(model, atom -> atom.equals(largest) ? Fepa.par(parts) : atom);
  }
}
