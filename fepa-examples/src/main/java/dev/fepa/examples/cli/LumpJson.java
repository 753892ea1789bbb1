package dev.fepa.examples.cli;

import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.output.Json;
import dev.fepa.lump.LumpedOde;
import dev.fepa.lump.Norm;
import dev.fepa.ode.SolveOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code lump --json} prints. */
final class LumpJson {
  private LumpJson() {}

  /** Describes the lumping, and lists the size of each of those that it was compared with. */
  static String of(
      LumpedOde lumped,
      List<LumpedOde> compared,
      Optional<SolveOptions> horizon,
      boolean isRelative) {
    LumpingChoice kind = LumpingChoice.of(lumped);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("kind", kind.toString());
    json.put("odes", lumped.originalDimension());
    json.put("lumpedOdes", lumped.getDimension());
    json.put("exact", lumped.isExact());
    json.put("epsilon", lumped.epsilon(Norm.INFINITY));
    if (isRelative) {
      json.put("relativeEpsilon", lumped.relativeEpsilon());
    }
    json.put("delta", lumped.delta(Norm.INFINITY));
    if (!lumped.representatives().isEmpty()) {
      json.put("representatives", lumped.representatives());
    }
    if (lumped.order() > 0) {
      json.put("order", lumped.order());
    }
    if (horizon.isPresent() && !lumped.isExact() && lumped.hasGuarantee()) {
      // JSON has no infinity. The bound is 0, for one, if only rates moved and no time has passed.
      double log10 = lumped.theoremBound(horizon.get().end()).log10();
      json.put("log10TheoremBound", Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, log10)));
    }
    if (compared.size() > 1) {
      Map<String, Integer> sizes = new LinkedHashMap<>();
      compared.forEach(each -> sizes.put(LumpingChoice.of(each).toString(), each.getDimension()));
      json.put("lumpedOdesByKind", sizes);
    }
    if (kind.mergesAtoms()) {
      json.put("atomBlocks", lumped.partition().atomBlocks());
    }
    if (kind == LumpingChoice.LINEAR) {
      json.put("weights", lumped.weights());
    } else {
      json.put("stateBlocks", lumped.partition().stateBlocks());
    }
    return Json.of(json);
  }
}
