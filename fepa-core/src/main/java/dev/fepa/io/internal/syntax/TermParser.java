package dev.fepa.io.internal.syntax;

import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.Functions;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Reading;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.syntax.OperatorStack.Bracket;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Parses one term, number or process, by operator precedence. It alternates between wanting an
 * operand and having one, and each step returns whether it has one.
 */
final class TermParser {
  private static final Set<String> BASIC = Set.of("+", "-", "*", "/", "^", "min", "max");

  private final Syntax syntax;
  private final Lexer lexer;
  private final OperatorStack stack;

  private boolean inSystem;
  private boolean basic = true;

  TermParser(Syntax syntax, Lexer lexer) {
    this.syntax = syntax;
    this.lexer = lexer;
    this.stack = new OperatorStack(syntax);
  }

  /** Reads the body of a definition, which is a number or a process. */
  int definition() {
    inSystem = false;
    return parse();
  }

  int system() {
    inSystem = true;
    return parse();
  }

  /** Whether all the arithmetic so far had only {@code + - * / ^}, min and max. */
  boolean isBasic() {
    return basic;
  }

  /** Reads up to the first token that cannot continue the term, and returns the root. */
  private int parse() {
    boolean hasOperand = false;
    while (!hasOperand || stack.bracket() != Bracket.NONE || continuesTerm()) {
      hasOperand = hasOperand ? afterOperand() : beforeOperand();
    }
    return stack.finish();
  }

  private boolean continuesTerm() {
    return switch (lexer.token()) {
      case '+', '-', '*', '/', '^', '<', '[', '|', Lexer.PARALLEL -> true;
      default -> !inSystem && lexer.infix() != null;
    };
  }

  private boolean beforeOperand() {
    int at = lexer.at();
    if (lexer.token() == Lexer.NAME) {
      return name(at);
    } else if (lexer.token() == Lexer.NUMBER) {
      stack.operand(syntax.addNumber(lexer.number(), at));
      lexer.advance();
      return true;
    } else if (lexer.accept('$')) {
      stack.apply(NodeKind.NAME, at, lexer.expectName("the name of a state after '$'").number);
      syntax.fixed.set(syntax.size() - 1);
      return true;
    } else if (lexer.accept('(')) {
      roundBracket(at);
    } else if (lexer.accept('{')) {
      stack.open(Bracket.ATOM, at, 0);
    } else if (lexer.accept('-')) {
      stack.defer(NodeKind.NEGATE, at, 0);
    } else if (lexer.accept('!')) {
      basic = false;
      stack.defer(NodeKind.NOT, at, 0);
    } else {
      throw lexer.unexpected("a name, a number or '('");
    }
    return false;
  }

  private boolean name(int at) {
    Symbol name = lexer.expectName("a name");
    if (lexer.accept('{')) {
      stack.open(Bracket.GROUP, at, name.number);
      return false;
    } else if (lexer.token() == '(' && opensCall(name, at)) {
      if (Reading.isKind(name.name)) {
        stack.operand(syntax.addReading(lexer.reading(name.name), at));
        return true;
      }
      basic &= BASIC.contains(name.name);
      lexer.advance();
      stack.open(Bracket.CALL, at, name.number);
      return false;
    } else if (lexer.token() == '.' && lexer.peek() != Lexer.END) {
      throw syntax.source.error(
          at,
          "%s has no rate, and immediate actions have no fluid meaning. Write (%s, rate)"
              .formatted(name, name));
    }
    stack.apply(NodeKind.NAME, at, name.number);
    return true;
  }

  /** A definition needs no ';', so a bracket on a new line may start the system equation. */
  private boolean opensCall(Symbol name, int at) {
    if (lexer.startsLine() && !stack.wantsNumber()) {
      return name.name.equals("min") || name.name.equals("max");
    } else if (Reading.isKind(name.name)) {
      return true;
    } else if (stack.wantsNumber() && !Functions.has(name.name)) {
      throw syntax.source.error(at, Functions.unknown(name.name));
    }
    return Functions.has(name.name);
  }

  private void roundBracket(int at) {
    if (lexer.token() == Lexer.NAME && lexer.peek() == ',') {
      Symbol action = lexer.expectName("an action");
      syntax.performed.set(action.number);
      lexer.advance();
      stack.open(Bracket.RATE, at, action.number);
    } else {
      stack.open(Bracket.ROUND, at, 0);
    }
  }

  private boolean afterOperand() {
    int at = lexer.at();
    return switch (lexer.token()) {
      case '+' -> infix(NodeKind.PLUS, at);
      case '/' -> (lexer.peek() == '<' || lexer.peek() == '{') ? hiding(at) : operator(at);
      case Lexer.PARALLEL -> infix(NodeKind.COOPERATION, at);
      case '<' ->
          (stack.wantsNumber() || (!inSystem && lexer.comparesNext()))
              ? operator(at)
              : cooperation(at);
      case '|' -> member(at);
      case '[' -> count(at);
      case ',' -> comma();
      default -> lexer.infix() == null ? close() : operator(at);
    };
  }

  private boolean infix(NodeKind kind, int at) {
    lexer.advance();
    boolean groupsRight = kind == NodeKind.WILDCARD;
    stack.reduce(kind.precedence + (groupsRight ? 1 : 0));
    stack.defer(kind, at, Syntax.NO_ACTIONS);
    return false;
  }

  private boolean operator(int at) {
    String spelling = Objects.requireNonNull(lexer.infix());
    Operator operator = Objects.requireNonNull(FormulaParser.INFIX.get(spelling));
    basic &= BASIC.contains(spelling);
    for (int i = 0; i < spelling.length(); i++) {
      lexer.advance();
    }
    stack.reduce(NodeKind.precedence(operator) + (operator == Operator.POWER ? 1 : 0));
    stack.defer(operator, at);
    return false;
  }

  private boolean cooperation(int at) {
    lexer.advance();
    if (lexer.accept('*')) {
      if (lexer.token() != '>') {
        throw lexer.unexpected("'>' after '<*'");
      }
      return infix(NodeKind.WILDCARD, at);
    }
    stack.reduce(NodeKind.COOPERATION.precedence);
    stack.defer(NodeKind.COOPERATION, at, actions('>'));
    return false;
  }

  private boolean hiding(int at) {
    lexer.advance();
    char closer = lexer.token() == '<' ? '>' : '}';
    lexer.advance();
    stack.apply(NodeKind.HIDING, at, actions(closer));
    return true;
  }

  /** Reads a list of actions and its closing bracket. */
  private int actions(char closer) {
    if (lexer.accept(closer)) {
      return Syntax.NO_ACTIONS;
    }
    List<Symbol> actions = new ArrayList<>(2);
    do {
      actions.add(lexer.expectName("the name of an action"));
    } while (lexer.accept(','));
    if (!lexer.accept(closer)) {
      throw lexer.unexpected("',' or '" + closer + "' in this list of actions");
    }
    return syntax.addActions(actions);
  }

  private boolean inGroup() {
    return stack.bracket() == Bracket.GROUP || stack.bracket() == Bracket.ATOM;
  }

  private boolean member(int at) {
    if (!inGroup()) {
      throw syntax.source.error(
          at, "'|' only separates the members of a group. Write '||' for side by side");
    }
    return infix(NodeKind.MEMBERS, at);
  }

  private boolean count(int at) {
    if (inGroup()) {
      // GPEPA counts the whole member: G{P <a> Q[n]} is n pairs.
      stack.reduce(NodeKind.WILDCARD.precedence);
    }
    lexer.advance();
    stack.open(Bracket.COUNT, at, 0);
    return false;
  }

  private boolean comma() {
    Bracket bracket = stack.bracket();
    int at = stack.bracketAt();
    if (bracket == Bracket.CALL
        || bracket == Bracket.ARGUMENT
        || bracket == Bracket.DOUBTFUL_ARGUMENT) {
      nextArgument(bracket, at);
      return false;
    } else if (bracket == Bracket.RATE && !lexer.isDecimalComma()) {
      stack.open(Bracket.WEIGHT, at, stack.close());
      lexer.advance();
      return false;
    } else if (bracket == Bracket.COUNT && lexer.peek() == '{') {
      stack.close();
      lexer.advance();
      lexer.advance();
      stack.apply(NodeKind.COOPERATING_ARRAY, at, actions('}'));
      lexer.expect(']', "']'");
      return true;
    }
    throw unclosed();
  }

  /** min(1,5) has two arguments, but in min(1,5, r) the first comma may be a decimal one. */
  private void nextArgument(Bracket last, int at) {
    int function = stack.close();
    boolean doubtful =
        lexer.isDecimalComma() && Functions.takesAnyNumber(syntax.symbols.get(function).name);
    if (last != Bracket.CALL) {
      if (doubtful || last == Bracket.DOUBTFUL_ARGUMENT) {
        throw syntax.source.error(at, FormulaParser.DOUBTFUL_COMMA);
      }
      stack.apply(NodeKind.ARGUMENTS, at, 0);
    }
    stack.open(doubtful ? Bracket.DOUBTFUL_ARGUMENT : Bracket.ARGUMENT, at, function);
    lexer.advance();
  }

  private void call(Bracket last, int at, int function) {
    String name = syntax.symbols.get(function).name;
    if (last != Bracket.CALL) {
      stack.apply(NodeKind.ARGUMENTS, at, 0);
    } else if (BASIC.contains(name)) {
      throw syntax.source.error(at, "min and max need two arguments or more. Add one");
    }
    stack.apply(NodeKind.CALL, at, function);
    try {
      Functions.checkCall(name, syntax.argumentCount(syntax.size() - 1));
    } catch (IllegalArgumentException e) {
      throw syntax.source.error(at, String.valueOf(e.getMessage()));
    }
  }

  private boolean close() {
    Bracket bracket = stack.bracket();
    int at = stack.bracketAt();
    if (!lexer.accept(bracket.closer)) {
      throw unclosed();
    }
    int detail = stack.close();
    switch (bracket) {
      case RATE, WEIGHT -> {
        if (bracket == Bracket.WEIGHT) {
          stack.apply(NodeKind.WEIGHT, at, 0);
        }
        lexer.expect('.', "'.' and the next process after (action, rate)");
        stack.defer(NodeKind.PREFIX, at, detail);
        return false;
      }
      case CALL, ARGUMENT, DOUBTFUL_ARGUMENT -> call(bracket, at, detail);
      case COUNT -> array(at);
      case GROUP -> stack.apply(NodeKind.GROUP, at, detail);
      case ATOM -> stack.apply(NodeKind.ATOM, at, 0);
      case ROUND, NONE -> {}
    }
    return true;
  }

  /** After {@code P[n]}, a second bracket that does not hold a number lists shared actions. */
  private void array(int at) {
    if (lexer.accept('{')) {
      stack.apply(NodeKind.COOPERATING_ARRAY, at, actions('}'));
    } else if (lexer.token() == '[' && !Character.isDigit(lexer.peek())) {
      lexer.advance();
      stack.apply(NodeKind.COOPERATING_ARRAY, at, actions(']'));
    } else {
      stack.apply(NodeKind.ARRAY, at, 0);
    }
  }

  private ModelFileException unclosed() {
    int line = syntax.source.line(stack.bracketAt());
    return lexer.unexpected(
        "an operator, or '" + stack.bracket().closer + "' to close the bracket on line " + line);
  }
}
