package dev.fepa.fit.internal.input;

import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.Source;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The files that the YAML file of a PEtab problem names. It is read as plain nodes, so it builds no
 * objects.
 */
record PetabFiles(
    Path model,
    List<Path> parameters,
    List<Path> conditions,
    List<Path> observables,
    List<Path> measurements) {
  private static final Pattern VERSION = Pattern.compile("1(\\.\\d+)*");
  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://");

  static PetabFiles read(Path yaml) throws IOException {
    return Source.read(yaml, source -> new Parser(yaml, source).files());
  }

  private record Parser(Path yaml, Source source) {
    PetabFiles files() {
      Node root = root();
      Node version = entry(root, "format_version");
      if (!VERSION.matcher(text(version)).matches()) {
        throw fault(
            version,
            "PEtab version "
                + Source.shown(text(version))
                + " is not supported. Give a problem of version 1");
      }
      refuse(root, "extensions");
      Node problem = only(entry(root, "problems"), "problems");
      refuse(problem, "mapping_files");
      refuse(problem, "model_files");
      return new PetabFiles(
          path(only(entry(problem, "sbml_files"), "sbml_files")),
          paths(root, "parameter_file"),
          paths(problem, "condition_files"),
          paths(problem, "observable_files"),
          paths(problem, "measurement_files"));
    }

    private Node root() {
      try {
        return new Compose(LoadSettings.builder().build())
            .composeString(source.text)
            .orElseThrow(
                () ->
                    source.error(0, "The file is empty. A PEtab problem lists its files in YAML"));
      } catch (MarkedYamlEngineException e) {
        throw fault(e.getProblemMark(), "This is no YAML: " + e.getProblem());
      } catch (YamlEngineException e) {
        throw source.error(0, "This is no YAML: " + e.getMessage());
      } catch (StackOverflowError e) {
        throw source.error(0, "The file nests too deep to be a PEtab problem");
      }
    }

    private Optional<Node> find(Node parent, String key) {
      List<NodeTuple> found =
          (parent instanceof MappingNode mapping ? mapping.getValue() : List.<NodeTuple>of())
              .stream()
                  .filter(
                      entry ->
                          entry.getKeyNode() instanceof ScalarNode name
                              && name.getValue().equals(key))
                  .toList();
      if (found.size() > 1) {
        throw fault(found.get(1).getKeyNode(), key + " is given twice. Keep one");
      }
      return found.stream().findFirst().map(NodeTuple::getValueNode);
    }

    private Node entry(Node parent, String key) {
      return find(parent, key)
          .orElseThrow(() -> fault(parent, "A PEtab problem needs " + key + " here"));
    }

    private void refuse(Node parent, String key) {
      Optional<Node> filled =
          find(parent, key)
              .filter(
                  node ->
                      node instanceof MappingNode mapping
                          ? !mapping.getValue().isEmpty()
                          : node instanceof SequenceNode && !items(node).isEmpty());
      if (filled.isPresent()) {
        throw fault(filled.get(), "PEtab's " + key + " are not supported");
      }
    }

    private static List<Node> items(Node node) {
      return node instanceof SequenceNode list ? list.getValue() : List.of(node);
    }

    private Node only(Node list, String key) {
      if (items(list).size() != 1) {
        throw fault(
            list,
            "Only one entry of %s is supported, and there are %s"
                .formatted(key, items(list).size()));
      }
      return items(list).get(0);
    }

    private List<Path> paths(Node parent, String key) {
      Node list = entry(parent, key);
      if (items(list).isEmpty()) {
        throw fault(list, key + " needs at least one file");
      }
      return items(list).stream().map(this::path).toList();
    }

    private Path path(Node node) {
      if (URL.matcher(text(node)).lookingAt()) {
        throw fault(node, "A URL is not supported. Download the file, and give its path");
      }
      try {
        return yaml.resolveSibling(text(node));
      } catch (InvalidPathException e) {
        throw fault(node, "This is no path: " + e.getReason());
      }
    }

    private String text(Node node) {
      if (node instanceof ScalarNode scalar && !scalar.getValue().isEmpty()) {
        return scalar.getValue();
      }
      throw fault(node, "One value is needed here");
    }

    private ModelFileException fault(Node node, String reason) {
      return fault(node.getStartMark(), reason);
    }

    private ModelFileException fault(Optional<Mark> mark, String reason) {
      return source.error(
          mark.map(at -> source.offset(at.getLine() + 1, at.getColumn() + 1)).orElse(0), reason);
    }
  }
}
