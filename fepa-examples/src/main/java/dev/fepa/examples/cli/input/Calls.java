package dev.fepa.examples.cli.input;

import dev.fepa.Parameter;
import dev.fepa.ode.Measure;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads measures and parameters, which are written as calls such as {@code rate(reply, Busy)}. */
public final class Calls {
  private static final Pattern MEASURE =
      Pattern.compile(
          "(?s)(?:(.+?)=)??\\s*(throughput|population|utilisation|responseTime)\\((.+)\\)\\s*");
  private static final Pattern PARAMETER =
      Pattern.compile("(?s)(rate|scale|reaction|population)\\((.+)\\)");

  private Calls() {}

  /** {@code [LABEL=]M}. The measure is named by its label, or else as it was typed. */
  public static Measure measure(String text, Input input) {
    Matcher call = MEASURE.matcher(text);
    WrongCall.unless(
        call.matches(),
        "--measure: '"
            + text
            + "' is not throughput(ACTION[, STATES]), population(STATES), utilisation(STATES) or responseTime(STATES), with or without LABEL= before it");
    List<String> words = words(call.group(3), input);
    Measure measure =
        WrongCall.ifRefused(
            "--measure",
            () ->
                switch (call.group(2)) {
                  case "throughput" ->
                      words.size() == 1
                          ? Measure.throughput(words.get(0))
                          : Measure.throughput(
                              words.get(0), states("--measure", rest(words), input));
                  case "population" -> Measure.population(states("--measure", words, input));
                  case "utilisation" -> Measure.utilisation(states("--measure", words, input));
                  default -> Measure.responseTime(states("--measure", words, input));
                });
    return WrongCall.ifRefused(
        "--measure", () -> measure.named(call.group(1) == null ? text : call.group(1).strip()));
  }

  static boolean isParameterCall(String text) {
    return PARAMETER.matcher(text).matches();
  }

  /** A name of the file, or a call. */
  public static Parameter parameter(String option, String text, Input input) {
    Matcher call = PARAMETER.matcher(text);
    if (!call.matches()) {
      return WrongCall.ifRefused(option, () -> Parameter.named(text));
    }
    List<String> words = words(call.group(2), input);
    WrongCall.unless(
        words.size() > 1 || !call.group(1).equals("rate"),
        option + ": " + text + " needs its states, as in rate(ACTION, STATES)");
    return WrongCall.ifRefused(
        option,
        () ->
            switch (call.group(1)) {
              case "rate" -> Parameter.rate(words.get(0), states(option, rest(words), input));
              case "scale" ->
                  words.size() == 1
                      ? Parameter.scale(words.get(0))
                      : Parameter.scale(words.get(0), states(option, rest(words), input));
              case "reaction" -> Parameter.reaction(call.group(2).strip());
              default -> Parameter.population(states(option, words, input));
            });
  }

  private static List<String> words(String arguments, Input input) {
    return NameLists.split(arguments.strip(), input.states());
  }

  private static List<String> rest(List<String> words) {
    return words.subList(1, words.size());
  }

  private static List<String> states(String option, List<String> words, Input input) {
    return NameLists.select(option, words, input.states(), input);
  }
}
