package dev.fepa.io.internal.expand;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.reaction.Traps;
import dev.fepa.internal.replicas.ReplicaGroup;
import dev.fepa.internal.replicas.ReplicaSource;
import dev.fepa.io.internal.Content;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A PEPA file that has been read with one replica of each group, so that it may have any number.
 */
public final class CountedFile implements ReplicaSource {
  public final Template template;

  /** Every name that the file defines as a number. */
  public final Set<String> names;

  public final List<String> warnings;
  private final String file;
  private final String text;
  private final Synchronisation rho;
  private final Map<String, Double> overrides;

  /** Empty if the file is of another format. */
  public static Optional<CountedFile> read(
      Path path, Synchronisation rho, Map<String, Double> overrides) throws IOException {
    return Source.read(
        path,
        source ->
            Content.of(source) == Content.PEPA
                ? Optional.of(new CountedFile(source, rho, ImmutableMap.copyOf(overrides)))
                : Optional.empty());
  }

  private CountedFile(Source source, Synchronisation rho, Map<String, Double> overrides) {
    file = source.file;
    text = source.text;
    this.rho = rho;
    this.overrides = overrides;
    ModelAssembly assembly = new ModelAssembly(source, overrides, true);
    template = template(assembly);
    names = assembly.parameters.keySet();
    Stream<String> general =
        Stream.concat(
            assembly.note.warning(rho).stream(), Traps.warnings(template.model(), rho).stream());
    warnings =
        Stream.concat(source.warnings().stream(), general.map(source.place(0)::concat)).toList();
  }

  @Override
  public Template template(Map<String, Double> values) {
    return template(reread(values, true));
  }

  private Template template(ModelAssembly assembly) {
    Model model = assembly.model(rho);
    List<ReplicaGroup> groups = assembly.groups();
    return new Template(
        model,
        groups,
        groups.isEmpty()
            ? Map.of()
            : ImmutableMap.copyOf(
                Maps.filterKeys(
                    assembly.parameters, name -> !model.parameters().containsKey(name))));
  }

  @Override
  public Model expanded(Map<String, Double> values) {
    return reread(values, false).model(rho);
  }

  @Override
  public boolean fits(Size size) {
    return size.states() <= Limit.STATES.most
        && size.transitions() <= Limit.TRANSITIONS.most
        && size.nameCharacters() <= Limit.NAME_CHARACTERS.most;
  }

  @Override
  public boolean scalesPassiveRates() {
    return true;
  }

  private ModelAssembly reread(Map<String, Double> values, boolean keepsCounts) {
    Map<String, Double> all =
        ImmutableMap.<String, Double>builder().putAll(overrides).putAll(values).buildKeepingLast();
    return new ModelAssembly(new Source(file, text), all, keepsCounts);
  }
}
