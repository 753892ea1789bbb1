package dev.fepa.io;

/** Numbers distinct pairs of ints from 0, in the order of their arrival. */
final class PairTable {
  private final IntList lefts = new IntList();
  private final IntList rights = new IntList();

  /** Open addressing, at most half full. A slot holds the number of a pair plus 1, or 0. */
  private int[] slots = new int[16];

  int size() {
    return lefts.size();
  }

  int left(int pair) {
    return lefts.get(pair);
  }

  int right(int pair) {
    return rights.get(pair);
  }

  /** The number of the pair, which is added if it is new. */
  int add(int left, int right) {
    int slot = slot(left, right);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    lefts.add(left);
    rights.add(right);
    slots[slot] = size();
    if (2 * size() > slots.length) {
      slots = new int[2 * slots.length];
      for (int pair = 0; pair < size(); pair++) {
        slots[slot(left(pair), right(pair))] = pair + 1;
      }
    }
    return size() - 1;
  }

  private int slot(int left, int right) {
    int mask = slots.length - 1;
    long mixed = (left * 0x9E3779B97F4A7C15L + right) * 0xBF58476D1CE4E5B9L;
    int slot = (int) (mixed >>> 33) & mask;
    while (slots[slot] != 0 && (left(slots[slot] - 1) != left || right(slots[slot] - 1) != right)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
