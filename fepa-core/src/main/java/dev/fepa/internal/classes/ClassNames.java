package dev.fepa.internal.classes;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ForwardingList;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.model.FlatModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers and names the atoms and states of a model in which some atoms are repeated for the rows
 * of tables, as its expansion would. A name is made only when it is asked for.
 */
public final class ClassNames {
  /** The model before any atom is repeated. */
  public final FlatModel template;

  /** By atom of the template. */
  private final Map<Integer, ClassRows> tables;

  /** By atom of the template: the first of the atoms that it becomes, and of their states. */
  private final int[] firstAtom;

  private final int[] firstState;

  public ClassNames(FlatModel template, Map<Integer, ClassRows> tables) {
    this.template = template;
    this.tables = tables;
    firstAtom = new int[template.atoms.length + 1];
    firstState = new int[firstAtom.length];
    for (int t = 0; t < template.atoms.length; t++) {
      int copies = tables.containsKey(t) ? tables.get(t).size() : 1;
      firstAtom[t + 1] = firstAtom[t] + copies;
      firstState[t + 1] = Math.addExact(firstState[t], Math.multiplyExact(copies, width(t)));
    }
  }

  public int atomCount() {
    return firstAtom[template.atoms.length];
  }

  /** All states. The list finds a name without making the others. */
  public List<String> states() {
    List<String> all = Indices.lazily(stateCount(), this::name);
    return new ForwardingList<>() {
      @Override
      protected List<String> delegate() {
        return all;
      }

      @Override
      public boolean contains(@Nullable Object name) {
        return name instanceof String text && find(text) >= 0;
      }
    };
  }

  public int stateCount() {
    return firstState[template.atoms.length];
  }

  public List<String> names(int[] states) {
    return Indices.lazily(states.length, i -> name(states[i]));
  }

  public IntStream statesOfAtom(int atom) {
    return IntStream.range(firstState(atom), firstState(atom + 1));
  }

  public boolean hasTables() {
    return !tables.isEmpty();
  }

  /** The first of the atoms that one of the template becomes. */
  public int firstAtom(int origin) {
    return firstAtom[origin];
  }

  /** The atom of the template that this one is made from. */
  public int origin(int atom) {
    return Indices.rangeOf(firstAtom, atom);
  }

  /** The first state of an atom, which is also the end of those of the atom before it. */
  public int firstState(int atom) {
    int t = origin(atom);
    return atom == firstAtom[t] ? firstState[t] : firstState[t] + (atom - firstAtom[t]) * width(t);
  }

  public int atomOf(int state) {
    int t = Indices.rangeOf(firstState, state);
    return firstAtom[t] + (state - firstState[t]) / width(t);
  }

  public String name(int state) {
    int t = Indices.rangeOf(firstState, state);
    ClassRows rows = tables.get(t);
    String own = templateName(state);
    return rows == null ? own : own + "[" + rows.id((state - firstState[t]) / width(t)) + "]";
  }

  /** The state of the template that this one is made from. */
  public String templateName(int state) {
    int t = Indices.rangeOf(firstState, state);
    return template.states[template.firstState[t] + (state - firstState[t]) % width(t)];
  }

  /** The number of a state, or −1. */
  public int find(String name) {
    int plain = template.findState(name);
    if (plain >= 0) {
      return isSum(name) ? -1 : state(plain, 0);
    }
    for (int at = name.indexOf('['); at > 0 && name.endsWith("]"); at = name.indexOf('[', at + 1)) {
      int own = template.findState(name.substring(0, at));
      ClassRows rows = own < 0 ? null : tables.get(template.atomOf(own));
      int row = rows == null ? -1 : rows.find(name.substring(at + 1, name.length() - 1));
      if (row >= 0) {
        return state(own, row);
      }
    }
    return -1;
  }

  /** Whether this is a state of a repeated atom, and so stands for that state in every class. */
  public boolean isSum(String name) {
    int own = template.findState(name);
    return own >= 0 && tables.containsKey(template.atomOf(own));
  }

  /** The states that a list of names, sums and patterns gives. */
  public BitSet select(Collection<String> list) {
    BitSet chosen = new BitSet();
    list.forEach(entry -> Arrays.stream(matching(entry)).forEach(chosen::set));
    return chosen;
  }

  /**
   * The states that a name, a sum or a pattern gives. A pattern that fits a sum gives its states.
   */
  public int[] matching(String entry) {
    if (!isSum(entry)) {
      boolean fitsSum =
          find(entry) < 0
              && !entry.endsWith("*")
              && Arrays.stream(template.states)
                  .anyMatch(name -> isSum(name) && NamePatterns.fits(entry, name));
      return fitsSum
          ? IntStream.range(0, stateCount())
              .filter(s -> NamePatterns.fits(entry, templateName(s)))
              .toArray()
          : NamePatterns.select(List.of(entry), states(), this::find, "The model has no state");
    }
    int own = template.state(entry);
    int t = template.atomOf(own);
    int[] states = new int[firstAtom[t + 1] - firstAtom[t]];
    int first = state(own, 0);
    Arrays.setAll(states, row -> first + row * width(t));
    return states;
  }

  /** The states that a name or a sum gives. */
  public int[] statesOf(String column) {
    checkArgument(isSum(column) || find(column) >= 0, "The model has no state named %s", column);
    return matching(column);
  }

  /** What a state of the template becomes in a row. */
  private int state(int own, int row) {
    int t = template.atomOf(own);
    return firstState[t] + row * width(t) + own - template.firstState[t];
  }

  /** The classes of those chosen states that are not chosen in every row of their table. */
  public BitSet singledOut(BitSet chosen) {
    BitSet atoms = new BitSet();
    tables.forEach(
        (t, rows) -> {
          for (int first = firstState[t]; first < firstState[t] + width(t); first++) {
            BitSet some = new BitSet();
            for (int row = 0; row < rows.size(); row++) {
              some.set(firstAtom[t] + row, chosen.get(first + row * width(t)));
            }
            if (some.cardinality() < rows.size()) {
              atoms.or(some);
            }
          }
        });
    return atoms;
  }

  private int width(int origin) {
    return template.firstState[origin + 1] - template.firstState[origin];
  }
}
