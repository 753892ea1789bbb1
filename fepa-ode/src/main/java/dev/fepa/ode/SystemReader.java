package dev.fepa.ode;

import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.replicas.CountedModel;
import dev.fepa.io.InputFile;
import dev.fepa.io.ModelFile;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.NetworkFile;
import dev.fepa.io.internal.expand.CountedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** From a file of any format to its ODEs. It is the one place that asks what kind a file is. */
final class SystemReader {
  private SystemReader() {}

  /** Replicas are written out, unless they are too many. */
  static FullSystem read(Path path, Synchronisation rho, Map<String, Double> values)
      throws IOException {
    try {
      return expanded(path, rho, values);
    } catch (ModelFileException fault) {
      CountedFile file =
          CountedFile.read(path, rho, Maps.filterKeys(values, SystemReader::isName))
              .orElseThrow(() -> fault);
      CountedModel model = CountedModel.of(file, file.template);
      if (model.isExpandable()) {
        throw fault;
      }
      return with(values, file.names, new ReplicatedOde(model, rho, file.warnings));
    }
  }

  static FullSystem readCounted(Path path, Synchronisation rho, Map<String, Double> values)
      throws IOException {
    Optional<CountedFile> read;
    try {
      read = CountedFile.read(path, rho, Maps.filterKeys(values, SystemReader::isName));
    } catch (IllegalArgumentException unknownName) {
      // The other reading refuses it too, with advice.
      read = Optional.empty();
    }
    if (read.isEmpty()) {
      return expanded(path, rho, values);
    }
    CountedFile file = read.get();
    return with(
        values,
        file.names,
        file.template.groups().isEmpty()
            ? FluidOde.of(file.template.model(), rho, file.warnings)
            : new ReplicatedOde(CountedModel.of(file, file.template), rho, file.warnings));
  }

  /** Names are given to the file, since they may shape its model, and the rest to the system. */
  private static FullSystem expanded(Path path, Synchronisation rho, Map<String, Double> values)
      throws IOException {
    InputFile file = open(path, rho, Maps.filterKeys(values, SystemReader::isName));
    Set<String> names = file.parameters().keySet();
    if (values.keySet().stream().anyMatch(text -> !isName(text) && names.contains(text))) {
      // A name in quotes can look like a call.
      file = open(path, rho, Maps.filterKeys(values, text -> isName(text) || names.contains(text)));
    }
    return with(values, names, compile(file, rho));
  }

  private static FullSystem with(Map<String, Double> values, Set<String> names, FullSystem system) {
    // A name is given again, so that the system can tell if nothing follows it.
    Map<Parameter, Double> given = new LinkedHashMap<>();
    values.forEach(
        (text, value) -> {
          if (!names.contains(text) || system.parameters().containsKey(text)) {
            given.put(system.parseParameter(text), value);
          }
        });
    return given.isEmpty() ? system : system.with(given);
  }

  private static boolean isName(String text) {
    return !text.endsWith(")");
  }

  private static FullSystem compile(InputFile file, Synchronisation rho) {
    return file instanceof ModelFile process
        ? FluidOde.of(process.model(rho), rho, process.warnings(rho))
        : ReactionOde.of(((NetworkFile) file).network(), file.warnings());
  }

  private static InputFile open(Path path, Synchronisation rho, Map<String, Double> overrides)
      throws IOException {
    try {
      return InputFile.read(path, overrides);
    } catch (IllegalArgumentException refusal) {
      throw advice(path, rho, overrides.keySet())
          .map(text -> new IllegalArgumentException(text, refusal))
          .orElse(refusal);
    }
  }

  /** What was probably meant by a name that the file lacks, which only its model can tell. */
  private static Optional<String> advice(Path path, Synchronisation rho, Set<String> names)
      throws IOException {
    InputFile file;
    try {
      file = InputFile.read(path, Map.of());
    } catch (ModelFileException needsItsOverrides) {
      return Optional.empty();
    }
    return names.stream()
        .filter(name -> !file.parameters().containsKey(name))
        .findFirst()
        .flatMap(compile(file, rho).variation(List.of())::advice);
  }
}
