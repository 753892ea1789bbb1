package dev.fepa.internal.serial;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads what a {@link FormWriter} wrote. No count is believed beyond the data that is left. */
public final class FormReader {
  private final ByteBuffer data;
  private final Object[] parts;
  private final List<String> texts = new ArrayList<>();
  private int nextPart;

  FormReader(byte[] data, Object[] parts) {
    this.data = ByteBuffer.wrap(data);
    this.parts = parts;
  }

  public boolean flag() {
    return holding(1).get() != 0;
  }

  public int integer() {
    return holding(Integer.BYTES).getInt();
  }

  /** An integer from 0 up to, but not including, the size. */
  public int index(int size) {
    int index = integer();
    checkArgument(index >= 0 && index < size, "It refers to item %s of %s", index, size);
    return index;
  }

  /** The size of a list, each of whose items has a byte of data or a part. */
  public int count() {
    return index(data.remaining() + parts.length);
  }

  public long bits() {
    return holding(Long.BYTES).getLong();
  }

  public double number() {
    return holding(Double.BYTES).getDouble();
  }

  public double[] numbers() {
    double[] values = new double[count()];
    Arrays.setAll(values, i -> number());
    return values;
  }

  /** Numbers of which there must be that many. */
  public double[] numbers(int expected) {
    double[] values = numbers();
    checkArgument(
        values.length == expected, "It has %s numbers in place of %s", values.length, expected);
    return values;
  }

  /** Times, of which there is at least one, that start at 0 and never fall. */
  public double[] times() {
    double[] times = numbers();
    checkArgument(times.length > 0 && times[0] == 0, "Its times do not start at 0");
    for (int i = 1; i < times.length; i++) {
      checkArgument(times[i] >= times[i - 1], "Its times are out of order");
    }
    return times;
  }

  public String text() {
    return shared(
        texts,
        () -> {
          char[] text = new char[count()];
          for (int i = 0; i < text.length; i++) {
            text[i] = holding(Character.BYTES).getChar();
          }
          return new String(text);
        });
  }

  public List<String> texts() {
    return list(this::text);
  }

  public <T> List<T> list(Supplier<T> item) {
    return repeat(count(), item);
  }

  /** Items whose number is known, and was not written. */
  public <T> List<T> repeat(int count, Supplier<T> item) {
    ImmutableList.Builder<T> items = ImmutableList.builder();
    for (int i = 0; i < count; i++) {
      items.add(item.get());
    }
    return items.build();
  }

  /** The entries of a list, in their order. */
  public <K, V> Map<K, V> map(Supplier<K> key, Supplier<V> value) {
    Map<K, V> entries = new LinkedHashMap<>();
    for (int left = count(); left > 0; left--) {
      entries.put(key.get(), value.get());
    }
    return entries;
  }

  public <T> Optional<T> optional(Supplier<T> present) {
    return flag() ? Optional.of(present.get()) : Optional.empty();
  }

  public <T> T shared(List<T> seen, Supplier<T> contents) {
    int index = index(seen.size() + 1);
    if (index == seen.size()) {
      seen.add(contents.get());
    }
    return seen.get(index);
  }

  public <T> T part(Class<T> type) {
    checkArgument(
        nextPart < parts.length && type.isInstance(parts[nextPart]),
        "It lacks a %s",
        type.getSimpleName());
    return type.cast(parts[nextPart++]);
  }

  boolean isAtEnd() {
    return !data.hasRemaining() && nextPart == parts.length;
  }

  private ByteBuffer holding(int bytes) {
    checkArgument(data.remaining() >= bytes, "Its data ends too early");
    return data;
  }
}
