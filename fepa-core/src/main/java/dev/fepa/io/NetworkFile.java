package dev.fepa.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.AtomicFiles;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.reaction.OdeText;
import dev.fepa.io.internal.Content;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.reactions.NetReader;
import dev.fepa.io.internal.reactions.OdeReader;
import dev.fepa.io.internal.sbml.SbmlReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A BioNetGen {@code .net}, ERODE {@code .ode} or SBML file that has been read. Its content tells
 * which. It is immutable and safe to share between threads.
 *
 * <pre>{@code
 * NetworkFile file = NetworkFile.read(Path.of("egfr.net"), Map.of("kp1", 0.003));
 * file.warnings().forEach(System.err::println);
 * NetworkFile.write(file.network(), Path.of("egfr.ode"));
 * }</pre>
 *
 * <p>Reading takes time and memory in proportion to the size of the file and of its network, and
 * stops with a {@link java.util.concurrent.CancellationException} if the thread is interrupted.
 */
public final class NetworkFile implements InputFile {
  private final ReactionNetwork network;
  private final List<String> warnings;

  NetworkFile(Source source, Content content, Map<String, Double> overrides) {
    Map<String, Double> values = ImmutableMap.copyOf(overrides);
    network =
        (switch (content) {
              case NET -> NetReader.read(source, values);
              case ODE -> OdeReader.read(source, values);
              case SBML -> SbmlReader.read(source, values);
              default -> throw content.refusal(source);
            })
            .network();
    warnings = source.warnings();
  }

  /**
   * Reads a file in UTF-8, UTF-16 or Windows-1252.
   *
   * @throws ModelFileException if it is not a network, uses what is not supported, or is too large
   */
  public static NetworkFile read(Path path) throws IOException {
    return read(path, Map.of());
  }

  /**
   * Reads a file with other values for some of its {@link #parameters()}. Whatever is defined in
   * terms of them follows.
   *
   * @throws ModelFileException if it is not a network, uses what is not supported, or is too large
   * @throws IllegalArgumentException if an override names no parameter or is not finite
   */
  public static NetworkFile read(Path path, Map<String, Double> overrides) throws IOException {
    return Source.read(path, source -> new NetworkFile(source, Content.of(source), overrides));
  }

  /**
   * Reads the text of a file.
   *
   * @throws ModelFileException if it is not a network, uses what is not supported, or is too large
   */
  public static NetworkFile parse(String text) {
    return parse(text, Map.of());
  }

  /**
   * Reads the text of a file with other values for some of its {@link #parameters()}.
   *
   * @throws ModelFileException if it is not a network, uses what is not supported, or is too large
   * @throws IllegalArgumentException if an override names no parameter or is not finite
   */
  public static NetworkFile parse(String text, Map<String, Double> overrides) {
    return Source.parse(text, source -> new NetworkFile(source, Content.of(source), overrides));
  }

  /**
   * Saves a network with its parameters as an {@code .ode} file in UTF-8, so that every later
   * release reads it back equal. If this fails, a file that was there is left as it was.
   *
   * @throws IllegalArgumentException if the network is past the limits of a file, so that it could
   *     not be read back
   */
  public static void write(ReactionNetwork network, Path path) throws IOException {
    FlatReactions flat = FlatReactions.of(network);
    Limit.SPECIES.checkFits(flat.species.length);
    Limit.REACTIONS.checkFits(flat.rate.length);
    Limit.PARTICIPANTS.checkFits((long) flat.reactant.length + flat.product.length);
    OdeText.formulas(flat).forEach(FormulaParser::checkReadable);
    byte[] bytes = OdeText.forFile(flat).getBytes(UTF_8);
    Limit.BYTES.checkFits(bytes.length);
    AtomicFiles.replace(path, bytes);
  }

  /** A warning if the network's formulas, as {@link #write} saves them, leave ERODE's grammar. */
  public static List<String> warningsOnWriting(ReactionNetwork network) {
    List<String> foreign = OdeText.foreignOperators(FlatReactions.of(network));
    return foreign.isEmpty()
        ? List.of()
        : List.of(
            "Fepa reads the saved network back, but ERODE cannot, since its formulas have no "
                + String.join(", ", foreign));
  }

  /** The network, which keeps the file's parameters and formulas. */
  public ReactionNetwork network() {
    return network;
  }

  @Override
  public Map<String, Double> parameters() {
    return network.parameters();
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
