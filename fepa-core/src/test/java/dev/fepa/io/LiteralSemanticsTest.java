package dev.fepa.io;

import static dev.fepa.io.Texts.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Sets;
import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.Transition;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The reader's pairs, wildcards and passive partners against plain recursive definitions. */
class LiteralSemanticsTest {
  private final Random random = new Random(17);

  @Test
  void anAgentHasTheMarkovChainOfItsCooperation() {
    for (int i = 0; i < 200; i++) {
      Model tree = tree(4);
      Model agent =
          model(definitions(tree) + "(" + system(tree, LiteralSemanticsTest::listed) + ")[2]");
      List<Transition> expected = new ArrayList<>();
      List<String> states = new ArrayList<>();
      states.add(tree.atoms().stream().map(Atom::name).collect(Collectors.joining("|")));
      for (int s = 0; s < states.size(); s++) {
        for (Transition move : moves(tree, List.of(states.get(s).split("\\|", -1)))) {
          expected.add(move);
          if (!states.contains(move.target())) {
            states.add(move.target());
          }
        }
      }
      assertThat(Set.copyOf(agent.states())).isEqualTo(Set.copyOf(states));
      Map<List<String>, Double> actual = totals(agent.transitions());
      assertThat(actual.keySet()).isEqualTo(totals(expected).keySet());
      totals(expected)
          .forEach(
              (key, rate) -> assertThat(actual.get(key)).isCloseTo(rate, withinPercentage(1e-10)));
    }
  }

  @Test
  void aWildcardListsWhatBothSidesPerform() {
    for (int i = 0; i < 300; i++) {
      Model tree = tree(7);
      Function<Cooperation, String> common =
          node ->
              String.join(",", Sets.intersection(node.left().actions(), node.right().actions()));
      String starred =
          system(tree, node -> node.sharedActions().contains("a") ? "*" : listed(node));
      String spelt =
          system(
              tree, node -> node.sharedActions().contains("a") ? common.apply(node) : listed(node));
      Texts.assertSameModel(definitions(tree) + starred, definitions(tree) + spelt);
    }
  }

  @Test
  void aPassiveTransitionIsKeptJustWhenItHasAnActivePartner() {
    for (int i = 0; i < 300; i++) {
      Model tree = tree(7);
      Set<Atom> passive =
          new HashSet<>(tree.atoms().stream().filter(a -> random.nextBoolean()).toList());
      StringBuilder text = new StringBuilder();
      for (Atom atom : tree.atoms()) {
        text.append(definitions(atom).replace(").", passive.contains(atom) ? " * T)." : ")."));
      }
      Model read = model(text + system(tree, LiteralSemanticsTest::listed));
      assertThat(totals(read.transitions()).keySet())
          .isEqualTo(totals(kept(tree, passive, Set.of())).keySet());
    }
  }

  private static List<Transition> kept(Model model, Set<Atom> passive, Set<String> partnered) {
    if (!(model instanceof Cooperation node)) {
      return model.transitions().stream()
          .filter(move -> !passive.contains(model) || partnered.contains(move.action()))
          .toList();
    }
    List<Transition> all = new ArrayList<>();
    for (List<Model> sides :
        List.of(List.of(node.left(), node.right()), List.of(node.right(), node.left()))) {
      Set<String> offered = new HashSet<>(partnered);
      for (Atom other : sides.get(1).atoms()) {
        if (!passive.contains(other)) {
          offered.addAll(Sets.intersection(other.actions(), node.sharedActions()));
        }
      }
      all.addAll(kept(sides.get(0), passive, offered));
    }
    return all;
  }

  /** PEPA's operational rules, for one local state per atom. */
  private static List<Transition> moves(Model model, List<String> locals) {
    String source = String.join("|", locals);
    if (!(model instanceof Cooperation node)) {
      return model.transitions().stream().filter(move -> move.source().equals(source)).toList();
    }
    List<String> left = locals.subList(0, node.left().atoms().size());
    List<String> right = locals.subList(left.size(), locals.size());
    List<Transition> leftMoves = moves(node.left(), left);
    List<Transition> rightMoves = moves(node.right(), right);
    List<Transition> all = new ArrayList<>();
    for (Transition l : leftMoves) {
      if (!node.sharedActions().contains(l.action())) {
        all.add(
            new Transition(
                source, l.action(), l.rate(), l.target() + "|" + String.join("|", right)));
      }
    }
    for (Transition r : rightMoves) {
      String action = r.action();
      if (!node.sharedActions().contains(action)) {
        all.add(
            new Transition(source, action, r.rate(), String.join("|", left) + "|" + r.target()));
        continue;
      }
      double faster = Math.max(apparent(leftMoves, action), apparent(rightMoves, action));
      leftMoves.stream()
          .filter(l -> l.action().equals(action))
          .map(
              l ->
                  new Transition(
                      source, action, l.rate() * r.rate() / faster, l.target() + "|" + r.target()))
          .forEach(all::add);
    }
    return all;
  }

  private static double apparent(List<Transition> moves, String action) {
    return moves.stream()
        .filter(m -> m.action().equals(action))
        .mapToDouble(Transition::rate)
        .sum();
  }

  private static Map<List<String>, Double> totals(List<Transition> moves) {
    Map<List<String>, Double> totals = new HashMap<>();
    moves.forEach(
        m -> totals.merge(List.of(m.source(), m.action(), m.target()), m.rate(), Double::sum));
    return totals;
  }

  /** Atoms whose first state reaches all the others, since a name stands for no more. */
  private Model tree(int mostAtoms) {
    List<Model> atoms = new ArrayList<>();
    for (int i = 1 + random.nextInt(mostAtoms - 1); i >= 0; i--) {
      atoms.add(model(definitions(RandomModels.atom(random, "P" + i)) + "P" + i));
    }
    return RandomModels.compose(random, atoms);
  }

  private static String definitions(Model model) {
    String text = model.toString();
    return text.substring(0, text.lastIndexOf(';') + 1);
  }

  private static String listed(Cooperation node) {
    return String.join(",", node.sharedActions());
  }

  private static String system(Model model, Function<Cooperation, String> actions) {
    return model instanceof Cooperation node
        ? "(%s <%s> %s)"
            .formatted(
                system(node.left(), actions), actions.apply(node), system(node.right(), actions))
        : ((Atom) model).name();
  }
}
