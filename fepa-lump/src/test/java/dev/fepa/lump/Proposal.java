package dev.fepa.lump;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import dev.fepa.WellPosedness;
import dev.fepa.internal.model.Walks;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded model with tuples of atoms that look alike. They may be lumpable or not: some have a
 * flaw, and some stand in places that tell them apart.
 */
record Proposal(Model model, Synchronisation rho, List<List<String>> tuples) {
  static Synchronisation anyRho(Random random) {
    return RandomModels.SYNCHRONISATIONS.get(random.nextInt(3));
  }

  static Proposal random(Random random) {
    return random(random, anyRho(random), "P");
  }

  /** Every state's name begins with the prefix. */
  static Proposal random(Random random, Synchronisation rho, String prefix) {
    List<Atom> originals = atoms(random, prefix, 1 + random.nextInt(5) / 2);
    List<List<Atom>> copies = new ArrayList<>();
    for (int i = 2 + random.nextInt(2); i > 0; i--) {
      String suffix = "." + i;
      copies.add(
          originals.stream().map(atom -> copy(random, atom.renamed(s -> s + suffix))).toList());
    }
    List<Atom> others = atoms(random, prefix + "x", random.nextInt(3));
    Model model = arranged(random, copies, others);
    return new Proposal(
        random.nextBoolean() ? served(random, model, prefix + "s") : model,
        rho,
        copies.stream().map(tuple -> tuple.stream().map(Atom::name).toList()).toList());
  }

  /** The first random proposal that is lumpable in the given way. */
  static Proposal lumpable(Random random, LumpingKind kind, Synchronisation rho, String prefix) {
    Proposal proposal;
    do {
      proposal = random(random, rho, prefix);
    } while (!proposal.verdict(kind).holds());
    return proposal;
  }

  /** The atoms at each position of the tuples. */
  List<List<String>> blocks() {
    return byPosition(tuples);
  }

  static List<List<String>> byPosition(List<List<String>> tuples) {
    return IntStream.range(0, tuples.get(0).size())
        .mapToObj(k -> tuples.stream().map(tuple -> tuple.get(k)).toList())
        .toList();
  }

  Verdict verdict(LumpingKind kind) {
    Lumpability checks = Lumpability.of(model, rho);
    return kind == LumpingKind.OFL ? checks.ordinary(blocks()) : checks.exact(blocks());
  }

  LabelEquivalence labels() {
    return LabelEquivalence.of(model, rho, tuples);
  }

  NumericJudge judge() {
    return new NumericJudge(model, rho);
  }

  Proposal in(Model other) {
    return new Proposal(other, rho, tuples);
  }

  Proposal wellPosed() {
    return in(WellPosedness.rewrite(model));
  }

  /** With each rate and each population moved by up to a tenth. */
  Proposal noisy(Random random) {
    Model moved = PlantedModels.withNoisyRates(random, model, 0.1);
    return in(PlantedModels.withNoisyPopulations(random, moved, 0.1));
  }

  LumpedSystem nearest(LumpingKind kind, Centre centre, Norm norm) {
    return Lumpability.of(model, rho).nearest(kind, blocks(), centre, norm);
  }

  /** Atoms with a transition out of every state, of which few bijections keep apparent rates. */
  static List<Atom> atoms(Random random, String prefix, int count) {
    List<Atom> atoms = new ArrayList<>();
    while (atoms.size() < count) {
      String name = prefix + atoms.size();
      Atom atom = random.nextInt(12) == 0 ? ring(random, name) : RandomModels.atom(random, name);
      long busy = atom.transitions().stream().map(Transition::source).distinct().count();
      if (busy == atom.states().size()) {
        atoms.add(atom);
      }
    }
    return atoms;
  }

  /** Both bijections keep its shape, so only its rates or its populations tell which is right. */
  private static Atom ring(Random random, String name) {
    return PaperModels.cycle(name, "a", 1, "a", 1 + random.nextInt(2));
  }

  private static Atom copy(Random random, Atom atom) {
    List<Transition> transitions = new ArrayList<>(atom.transitions());
    double[] initial = atom.initialPopulations();
    Transition t = transitions.get(0);
    String anywhere = atom.states().get(random.nextInt(initial.length));
    switch (random.nextInt(40)) {
      case 0 -> transitions.set(0, new Transition(t.source(), t.action(), 3, t.target()));
      case 1, 2 -> transitions.set(0, new Transition(t.source(), t.action(), t.rate(), anywhere));
      case 3 -> initial[0] += 1;
      default -> {}
    }
    Model changed = PlantedModels.atom(atom.states(), transitions).withInitialPopulations(initial);
    return PlantedModels.disguised(random, (Atom) changed);
  }

  /** Most random cooperations block what they share. This partner performs it. */
  private static Model served(Random random, Model model, String name) {
    List<String> actions = List.copyOf(model.actions());
    String action = actions.get(random.nextInt(actions.size()));
    return model.par(PaperModels.cycle(name, action, 1.5, "rest", 2).population(3), action);
  }

  /** As replicas that stand together, as replicas among the others, or as atoms in any order. */
  private static Model arranged(Random random, List<List<Atom>> copies, List<Atom> others) {
    long shape = random.nextLong();
    List<Model> replicas =
        copies.stream()
            .map(tuple -> RandomModels.compose(new Random(shape), tuple))
            .map(replica -> random.nextInt(4) == 0 ? mirrored(replica) : replica)
            .toList();
    List<String> shared = RandomModels.actions(random);
    List<Model> parts = new ArrayList<>(others);
    switch (random.nextInt(4)) {
      case 0 -> parts.add(Fepa.par(replicas));
      case 1 -> parts.add(Fepa.par(replicas, shared.toArray(String[]::new)));
      case 2 -> parts.addAll(replicas);
      default -> copies.forEach(parts::addAll);
    }
    Collections.shuffle(parts, random);
    return random.nextBoolean()
        ? RandomModels.compose(random, parts)
        : bracketed(random, parts, shared);
  }

  private static Model mirrored(Model model) {
    return Walks.<Model>fold(
        model, atom -> atom, (node, left, right) -> right.par(left, node.sharedActions()));
  }

  /** Each cooperation shares the one set or nothing, which makes for symmetries by chance. */
  private static Model bracketed(Random random, List<Model> parts, List<String> shared) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    int split = 1 + random.nextInt(parts.size() - 1);
    return bracketed(random, parts.subList(0, split), shared)
        .par(
            bracketed(random, parts.subList(split, parts.size()), shared),
            random.nextBoolean() ? shared : List.<String>of());
  }
}
