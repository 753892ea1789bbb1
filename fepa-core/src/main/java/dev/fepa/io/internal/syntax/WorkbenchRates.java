package dev.fepa.io.internal.syntax;

import dev.fepa.internal.collect.IntList;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code %r = 10;} is a rate definition to the PEPA Workbench and a comment to every other tool. It
 * counts if r is used and has no other definition. One with more than basic arithmetic counts only
 * where the name would otherwise have no meaning.
 */
final class WorkbenchRates {
  /** A definition in a comment: its place, and the range of the text of its value. */
  private record Candidate(int at, int from, int to, boolean isBasic) {}

  private final Syntax syntax;
  private final Source source;
  private final Map<Symbol, List<Candidate>> candidates = new HashMap<>();

  private WorkbenchRates(Syntax syntax) {
    this.syntax = syntax;
    this.source = syntax.source;
  }

  /** Adds the definitions that count, given the place after the % of each comment. */
  static void adopt(Syntax syntax, IntList comments) {
    if (comments.isEmpty()) {
      return;
    }
    WorkbenchRates rates = new WorkbenchRates(syntax);
    for (int i = 0; i < comments.size(); i++) {
      rates.scanLine(comments.get(i));
    }
    // An adopted definition appends its nodes, so the names that it uses are reached too.
    for (int node = 0; node < syntax.size(); node++) {
      if (syntax.kind(node) == NodeKind.NAME && !syntax.isDefined(syntax.symbol(node))) {
        rates.define(syntax.symbol(node));
      }
    }
  }

  /** A line may hold several: {@code %r = 1; %s = 2;}. */
  private void scanLine(int start) {
    String line = source.text.substring(start, source.lineEnd(start, source.text.length()));
    int from = 0;
    boolean basic = true;
    for (int to = line.indexOf(';'); to >= 0; to = line.indexOf(';', from)) {
      Candidate candidate = scanDefinition(start + from, start + to, basic);
      if (candidate == null) {
        return;
      }
      basic = candidate.isBasic();
      from = to + 1;
      while (from < line.length() && Character.isWhitespace(line.charAt(from))) {
        from++;
      }
      from += line.startsWith("%", from) ? 1 : 0;
    }
  }

  private @Nullable Candidate scanDefinition(int from, int to, boolean afterBasic) {
    int size = syntax.size();
    try {
      Lexer lexer = new Lexer(source, syntax.symbols, from, to);
      int at = lexer.at();
      if (lexer.token() != Lexer.NAME || lexer.peek() != '=') {
        return null;
      }
      Symbol name = lexer.expectName("a name");
      lexer.advance();
      int start = lexer.at();
      TermParser parser = new TermParser(syntax, lexer);
      parser.definition();
      if (lexer.token() != Lexer.END || !isArithmetic(size)) {
        return null;
      }
      Candidate candidate = new Candidate(at, start, to, afterBasic && parser.isBasic());
      candidates.computeIfAbsent(name, n -> new ArrayList<>()).add(candidate);
      return candidate;
    } catch (ModelFileException notADefinition) {
      return null;
    } finally {
      syntax.truncate(size);
    }
  }

  private boolean isArithmetic(int first) {
    for (int node = first; node < syntax.size(); node++) {
      NodeKind kind = syntax.kind(node);
      if (kind == NodeKind.PREFIX
          || kind.isComposite()
          || kind == NodeKind.READING
          || syntax.fixed.get(node)) {
        return false;
      }
    }
    return true;
  }

  private void define(Symbol name) {
    List<Candidate> all = candidates.getOrDefault(name, List.of());
    boolean onlyBasic =
        name.spellsPassive() || name.spellsStop() || all.stream().anyMatch(Candidate::isBasic);
    for (Candidate candidate : all) {
      if (onlyBasic && !candidate.isBasic()) {
        continue;
      }
      Lexer lexer = new Lexer(source, syntax.symbols, candidate.from(), candidate.to());
      syntax.define(name, candidate.at(), new TermParser(syntax, lexer).definition());
      lexer.warnOfPercentSigns();
      syntax.inComment.set(name.number);
      if (name.spellsPassive()) {
        source.warn(
            candidate.at(),
            "This makes " + name + " a number, not the passive rate. If it is a comment, use //");
      }
    }
  }
}
