package dev.fepa.examples.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes multisite(n) as a BioNetGen {@code .net} file, without holding it in memory. A protein is
 * a number in base 4, with a digit for each site: plain, bound to E, phosphorylated or bound to F.
 */
final class MultisiteFile {
  /** The number in the file of the protein whose sites are all plain. E is 1, and F is 2. */
  private static final int PLAIN = 3;

  private static final String HEAD =
      """
      begin parameters
      1 onE 0.7
      2 offE 3
      3 catE 5
      4 onF 0.7
      5 offF 3
      6 catF 5.1
      end parameters
      begin species
      1 E() 300
      2 F() 300
      """;

  private MultisiteFile() {}

  static Path write(int sites, Path path) throws IOException {
    int proteins = 1 << (2 * sites);
    try (Writer out = Files.newBufferedWriter(path)) {
      out.write(HEAD);
      for (int p = 0; p < proteins; p++) {
        String digits = Integer.toString(proteins + p, 4).substring(1);
        out.write((PLAIN + p) + " P(s~" + digits + ") " + (p == 0 ? 3000 : 0) + "\n");
      }
      out.write("end species\nbegin reactions\n");
      int row = 0;
      for (int p = 0; p < proteins; p++) {
        for (int place = 1; place < proteins; place *= 4) {
          for (String reaction : reactionsOfSite(PLAIN + p, place, p / place % 4)) {
            out.write(++row + " " + reaction + "\n");
          }
        }
      }
      out.write("end reactions\nbegin groups\n1 freeE 1\n2 freeF 2\nend groups\n");
    }
    return path;
  }

  /** Adding the place to a species' number moves the site on to its next state. */
  private static List<String> reactionsOfSite(int species, int place, int state) {
    int next = species + (state == 3 ? -3 : 1) * place;
    int enzyme = state < 2 ? 1 : 2;
    String name = state < 2 ? "E" : "F";
    return state % 2 == 0
        ? List.of(enzyme + "," + species + " " + next + " on" + name)
        : List.of(
            species + " " + enzyme + "," + (species - place) + " off" + name,
            species + " " + enzyme + "," + next + " cat" + name);
  }
}
