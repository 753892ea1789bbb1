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
import dev.fepa.io.internal.Reading;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.SynchronisationNote;
import dev.fepa.io.internal.syntax.FileParser;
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
    return Reading.file(
        path,
        source ->
            Content.of(source) == Content.PEPA
                ? Optional.of(
                    new CountedFile(
                        path.toString(), source.text, rho, ImmutableMap.copyOf(overrides)))
                : Optional.empty());
  }

  private CountedFile(
      String file, String text, Synchronisation rho, Map<String, Double> overrides) {
    this.file = file;
    this.text = text;
    this.rho = rho;
    this.overrides = overrides;
    Source source = new Source(file, text);
    ModelAssembly assembly = new ModelAssembly(FileParser.parse(source), overrides, true);
    template = template(assembly, source);
    names = assembly.parameters.keySet();
    Stream<String> general =
        Stream.concat(
            SynchronisationNote.in(source, assembly.hasPassiveRates()).warning(rho).stream(),
            Traps.warnings(template.model(), rho).stream());
    warnings =
        Stream.concat(source.warnings().stream(), general.map(source.place(0)::concat)).toList();
  }

  @Override
  public Template template(Map<String, Double> values) {
    Source source = new Source(file, text);
    return template(new ModelAssembly(FileParser.parse(source), with(values), true), source);
  }

  private Template template(ModelAssembly assembly, Source source) {
    Model model = model(assembly, source);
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
    Source source = new Source(file, text);
    return model(new ModelAssembly(FileParser.parse(source), with(values)), source);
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

  private Model model(ModelAssembly assembly, Source source) {
    Model model =
        assembly.model(
            rho.equals(Synchronisation.MASS_ACTION)
                && !SynchronisationNote.in(source, assembly.hasPassiveRates()).fixesPassiveRates());
    assembly.checkReadings(model);
    return model;
  }

  private Map<String, Double> with(Map<String, Double> values) {
    return ImmutableMap.<String, Double>builder()
        .putAll(overrides)
        .putAll(values)
        .buildKeepingLast();
  }
}
