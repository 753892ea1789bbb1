package dev.fepa.fit.internal.input;

import dev.fepa.fit.Noise;
import dev.fepa.fit.internal.study.Bell;
import dev.fepa.fit.internal.study.Measurement;
import dev.fepa.fit.internal.study.Scale;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.io.internal.Source;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row of PEtab's observable table. */
final class PetabObservable {
  private static final Pattern CAPITALISED = Pattern.compile("\\b(Abs|Min|Max)(?=\\s*\\()");
  private static final Pattern TOKEN = Pattern.compile("\\blog\\s*\\(|[(,)]");

  private final Noise noise;
  private final String id;
  private final PetabRow row;
  private final Formula prediction;
  private final Formula size;

  PetabObservable(PetabRow row) {
    this.row = row;
    id = row.required("observableId");
    Scale scale = row.choice("observableTransformation", PetabParameters.SCALES, Scale.LINEAR);
    Bell bell =
        row.choice(
            "noiseDistribution",
            Map.of("normal", Bell.NORMAL, "laplace", Bell.LAPLACE),
            Bell.NORMAL);
    noise =
        Arrays.stream(Noise.values())
            .filter(each -> Scale.of(each) == scale && Bell.of(each) == bell)
            .findFirst()
            .orElseThrow();
    prediction = formula("observableFormula");
    size = formula("noiseFormula");
  }

  /** Those that either formula mentions. */
  Stream<String> names() {
    return Stream.concat(prediction.names().stream(), size.names().stream()).distinct();
  }

  private Formula formula(String column) {
    String text =
        CAPITALISED
            .matcher(row.required(column))
            .replaceAll(name -> name.group().toLowerCase(Locale.ROOT));
    try {
      return Cursor.readAll(withNaturalLogarithms(text), FormulaParser::parse);
    } catch (TextFault fault) {
      throw row.fault(column, String.valueOf(fault.getMessage()));
    }
  }

  /** PEtab's log(x) is ln(x), and its log(x, base) is ln(x)/ln(base). */
  private static String withNaturalLogarithms(String text) {
    Deque<Boolean> isInLog = new ArrayDeque<>();
    return TOKEN
        .matcher(text)
        .replaceAll(
            token ->
                switch (token.group()) {
                  case "," -> Boolean.TRUE.equals(isInLog.peek()) ? ")/ln(" : ",";
                  case ")" -> Boolean.TRUE.equals(isInLog.poll()) ? "))" : ")";
                  default -> {
                    boolean isLog = !token.group().equals("(");
                    isInLog.push(isLog);
                    yield isLog ? "(ln(" : "(";
                  }
                });
  }

  /**
   * The measurement in a row of the measurement table.
   *
   * @param tabled the names that may fill a placeholder
   * @param meanings what each of those and of the model's stands for, and null for any other name
   */
  Measurement measurement(
      PetabRow measured, Set<String> tabled, Function<String, @Nullable Formula> meanings) {
    double time = measured.number("time");
    Map<String, Formula> own = new HashMap<>();
    for (String kind : List.of("observableParameter", "noiseParameter")) {
      own.putAll(placeholders(kind, measured, tabled));
    }
    own.replaceAll((name, value) -> value.substitute(meanings, reading -> null));
    Function<String, @Nullable Formula> scope =
        name -> own.containsKey(name) ? own.get(name) : meanings.apply(name);
    Formula predicted = resolved("observableFormula", prediction, scope, time);
    // The noise may grow with the observable itself.
    Formula spread =
        resolved(
            "noiseFormula",
            size,
            name -> name.equals(id) && scope.apply(name) == null ? predicted : scope.apply(name),
            time);
    return new Measurement(id, time, measured.number("measurement"), predicted, spread, noise);
  }

  private Map<String, Formula> placeholders(String kind, PetabRow measured, Set<String> tabled) {
    Pattern placeholder = Pattern.compile(kind + "\\d+_" + Pattern.quote(id));
    long needed = names().filter(placeholder.asMatchPredicate()).count();
    String column = kind + "s";
    List<String> parts = measured.parts(column);
    if (parts.size() != needed) {
      throw measured.fault(
          column,
          "%s has %s placeholders for %s, but this row gives %s"
              .formatted(id, needed, column, parts.size()));
    }
    Map<String, Formula> values = new HashMap<>();
    parts.forEach(
        part ->
            values.put(
                kind + (values.size() + 1) + "_" + id,
                measured.numberOrName(column, part, tabled)));
    return values;
  }

  private Formula resolved(
      String column, Formula formula, Function<String, @Nullable Formula> scope, double time) {
    return formula.substitute(
        name -> {
          Formula meaning = scope.apply(name);
          if (meaning != null) {
            return meaning;
          }
          if (name.equals("time") && Double.isFinite(time)) {
            return Formula.of(time);
          }
          if (name.equals("pi")) {
            return Formula.of(Math.PI);
          }
          throw row.fault(
              column,
              name.equals("time")
                  ? "A formula of the time has no value in the steady state"
                  : Source.shown(name)
                      + " is not in the model or the parameter table, and no measurement gives it a value");
        },
        reading -> null);
  }
}
