package dev.fepa.chain.internal.exact;

import dev.fepa.internal.collect.PairTable;
import java.util.Arrays;

/**
 * Numbers states from 0 as they are found. A state is packed into a <i>key</i> of a few longs, with
 * as many bits for each variable as its cap needs.
 */
final class StateTable {
  /** The length of a key. */
  final int words;

  /** By variable. */
  private final int[] word;

  private final int[] shift;
  private final long[] mask;
  private long[] keys;

  /** Open addressing: a state's number plus 1, or 0. */
  private int[] slots = new int[16];

  private int size;

  StateTable(double[] caps) {
    word = new int[caps.length];
    shift = new int[caps.length];
    mask = new long[caps.length];
    int last = 0;
    int used = 0;
    for (int v = 0; v < caps.length; v++) {
      int bits = Long.SIZE - Long.numberOfLeadingZeros((long) caps[v]);
      if (used + bits >= Long.SIZE) {
        last++;
        used = 0;
      }
      word[v] = last;
      shift[v] = used;
      mask[v] = (1L << bits) - 1;
      used += bits;
    }
    words = last + 1;
    keys = new long[words];
  }

  int size() {
    return size;
  }

  /** Changes a variable in a key. Once all changes are made, each must lie within its cap. */
  void change(long[] key, int variable, long amount) {
    key[word[variable]] += amount << shift[variable];
  }

  void copyKey(int state, long[] key) {
    System.arraycopy(keys, state * words, key, 0, words);
  }

  /** Leaves a variable whose cap is 0 as it is. */
  void unpack(int state, double[] populations) {
    for (int v = 0; v < populations.length; v++) {
      if (mask[v] != 0) {
        populations[v] = (double) ((keys[state * words + word[v]] >>> shift[v]) & mask[v]);
      }
    }
  }

  /** The number of the state with this key, which is added if it is new. */
  int add(long[] key) {
    int slot = slotOf(key, 0);
    if (slots[slot] > 0) {
      return slots[slot] - 1;
    }
    if (size * words == keys.length) {
      keys = Arrays.copyOf(keys, 2 * keys.length);
    }
    System.arraycopy(key, 0, keys, size * words, words);
    slots[slot] = ++size;
    if (2 * size == slots.length) {
      slots = new int[2 * slots.length];
      for (int state = 0; state < size; state++) {
        slots[slotOf(keys, state * words)] = state + 1;
      }
    }
    return size - 1;
  }

  private int slotOf(long[] key, int from) {
    long hash = 0;
    for (int i = from; i < from + words; i++) {
      hash = PairTable.scramble(hash + key[i]);
    }
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] > 0
        && !Arrays.equals(
            key, from, from + words, keys, (slots[slot] - 1) * words, slots[slot] * words)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
