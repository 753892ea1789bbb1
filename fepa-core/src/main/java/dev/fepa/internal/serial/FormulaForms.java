package dev.fepa.internal.serial;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Reading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of one form, each written once. They are in postfix order, since text has a depth.
 */
final class FormulaForms {
  private final Map<Formula, Integer> written = new HashMap<>();
  private final List<Formula> read = new ArrayList<>();

  void write(FormWriter out, Formula formula) {
    out.shared(written, formula, first -> writeSteps(out.integer(first.length()), first));
  }

  Formula read(FormReader in) {
    return in.shared(read, () -> readSteps(in));
  }

  private static void writeSteps(FormWriter out, Formula formula) {

    formula.fold(
        value -> out.text("number").number(value),
        name -> out.text("name").text(name),
        reading ->
            out.text("reading").text(reading.kind()).text(reading.action()).texts(reading.states()),
        (operator, operands) -> out.text(operator.name()));
  }

  private static Formula readSteps(FormReader in) {
    Formula.Builder steps = new Formula.Builder();
    for (int left = in.count(); left > 0; left--) {
      String step = in.text();
      switch (step) {
        case "number" -> steps.add(Formula.of(in.number()));
        case "name" -> steps.add(Formula.name(in.text()));
        case "reading" -> steps.add(Formula.of(new Reading(in.text(), in.text(), in.texts())));
        default -> steps.add(Operator.valueOf(step));
      }
    }
    Formula formula = steps.build();
    int used =
        formula.fold(
            value -> 1,
            name -> 1,
            reading -> 1,
            (operator, sizes) -> sizes.stream().reduce(1, Integer::sum));
    checkArgument(used == formula.length(), "A formula has operands left over");
    return formula;
  }

  void writeTable(FormWriter out, ParameterTable table) {
    out.list(table.definitions().entrySet(), e -> write(out.text(e.getKey()), e.getValue()));
  }

  ParameterTable readTable(FormReader in) {
    return new ParameterTable(in.map(in::text, () -> read(in)));
  }

  void writeOptional(FormWriter out, @Nullable Formula formula) {
    out.optional(formula, present -> write(out, present));
  }

  @Nullable Formula readOptional(FormReader in) {
    return in.flag() ? read(in) : null;
  }
}
