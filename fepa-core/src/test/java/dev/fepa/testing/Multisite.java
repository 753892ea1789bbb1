package dev.fepa.testing;

import dev.fepa.ReactionNetwork;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.ReactionsBuilder;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/**
 * A protein with n sites, a kinase E and a phosphatase F. It has 4^n + 2 species and 6n·4^(n−1)
 * reactions, and lumps to C(n + 3, 3) + 2 ODEs both forward and backward.
 *
 * <p>A protein is named by a letter for each site: plain (u), bound to E (e), phosphorylated (p) or
 * bound to F (f). The observables are the free enzymes and the sites in state p.
 */
public final class Multisite {
  private static final String LETTERS = "uepf";
  private static final int E = 0;
  private static final int F = 1;
  private static final int FIRST_PROTEIN = 2;
  private static final String[] RATES = {"onE", "offE", "catE", "onF", "offF", "catF"};
  private static final double[] VALUES = {0.7, 3, 5, 0.7, 3, 5.1};

  private Multisite() {}

  /** The network. Each reaction is named as the parameter that is its rate. */
  public static ReactionNetwork network(int sites) {
    ReactionsBuilder builder = new ReactionsBuilder();
    builder.initial(builder.species("E"), 300);
    builder.initial(builder.species("F"), 300);
    int proteins = 1 << (2 * sites);
    for (int protein = 0; protein < proteins; protein++) {
      StringBuilder name = new StringBuilder("P_");
      for (int site = 0; site < sites; site++) {
        name.append(LETTERS.charAt(state(protein, site)));
      }
      builder.initial(builder.species(name.toString()), protein == 0 ? 3000 : 0);
    }
    Formula[] rates = Arrays.stream(RATES).map(Formula::name).toArray(Formula[]::new);
    for (int protein = 0; protein < proteins; protein++) {
      for (int site = 0; site < sites; site++) {
        react(builder, protein, site, rates);
        if (state(protein, site) == 2) {
          builder.term(FIRST_PROTEIN + protein, Formula.ONE);
        }
      }
    }
    builder.endObservable("phosphorylated");
    builder.term(E, Formula.ONE);
    builder.endObservable("freeE");
    builder.term(F, Formula.ONE);
    builder.endObservable("freeF");
    Map<String, Formula> parameters = new LinkedHashMap<>();
    for (int k = 0; k < RATES.length; k++) {
      parameters.put(RATES[k], Formula.of(VALUES[k]));
    }
    return builder.build(new ParameterTable(parameters)).network();
  }

  private static int state(int protein, int site) {
    return (protein >> (2 * site)) & 3;
  }

  /** A free site binds its enzyme. A bound one steps back or forward, and lets the enzyme go. */
  private static void react(ReactionsBuilder builder, int protein, int site, Formula[] rates) {
    int state = state(protein, site);
    int enzyme = state < 2 ? E : F;
    boolean bound = state % 2 == 1;
    for (int step = bound ? -1 : 1; step <= 1; step += 2) {
      builder.reactant(FIRST_PROTEIN + protein);
      builder.product(FIRST_PROTEIN + protein + ((((state + step) & 3) - state) << (2 * site)));
      if (bound) {
        builder.product(enzyme);
      } else {
        builder.reactant(enzyme);
      }
      int k = 3 * enzyme + (!bound ? 0 : step < 0 ? 1 : 2);
      builder.endReaction(rates[k], RATES[k]);
    }
  }

  /** Writes {@link #network} as a BioNetGen {@code .net} file. */
  public static void writeNet(int sites, Path path) throws IOException {
    FlatReactions flat = FlatReactions.of(network(sites));
    try (Writer out = Files.newBufferedWriter(path)) {
      out.write("begin parameters\n");
      for (int k = 0; k < RATES.length; k++) {
        out.write((k + 1) + " " + RATES[k] + " " + VALUES[k] + "\n");
      }
      out.write("end parameters\nbegin species\n");
      for (int s = 0; s < flat.species.length; s++) {
        out.write((s + 1) + " " + flat.species[s] + " " + flat.initial[s] + "\n");
      }
      out.write("end species\nbegin reactions\n");
      for (int r = 0; r < flat.rate.length; r++) {
        out.write((r + 1) + " " + side(flat.firstReactant, flat.reactant, r));
        out.write(" " + side(flat.firstProduct, flat.product, r));
        out.write(" " + flat.reactionName(r) + " #" + flat.reactionName(r) + "\n");
      }
      out.write("end reactions\nbegin groups\n");
      for (int o = 0; o < flat.observables.length; o++) {
        StringJoiner terms = new StringJoiner(",");
        for (int t = flat.firstTerm[o]; t < flat.firstTerm[o + 1]; t++) {
          int weight = (int) flat.termWeight[t];
          terms.add((weight == 1 ? "" : weight + "*") + (flat.termSpecies[t] + 1));
        }
        out.write((o + 1) + " " + flat.observables[o] + " " + terms + "\n");
      }
      out.write("end groups\n");
    }
  }

  private static String side(int[] first, int[] species, int reaction) {
    StringJoiner numbers = new StringJoiner(",");
    for (int i = first[reaction]; i < first[reaction + 1]; i++) {
      numbers.add(Integer.toString(species[i] + 1));
    }
    return numbers.toString();
  }
}
