package dev.fepa.internal.serial;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects the data of a {@link SerialForm}. {@link FormReader} has each method's inverse. */
public final class FormWriter {
  private final ByteArrayDataOutput data = ByteStreams.newDataOutput();
  private final List<Serializable> parts = new ArrayList<>();
  private final Map<String, Integer> texts = new HashMap<>();

  FormWriter() {}

  public FormWriter flag(boolean value) {
    data.writeBoolean(value);
    return this;
  }

  public FormWriter integer(int value) {
    data.writeInt(value);
    return this;
  }

  public FormWriter bits(long value) {
    data.writeLong(value);
    return this;
  }

  public FormWriter number(double value) {
    data.writeDouble(value);
    return this;
  }

  public FormWriter numbers(double[] values) {
    integer(values.length);
    for (double value : values) {
      data.writeDouble(value);
    }
    return this;
  }

  /** As UTF-16, in which any string comes back whole. */
  public FormWriter text(String value) {
    return shared(texts, value, text -> integer(text.length()).data.writeChars(text));
  }

  public FormWriter texts(Collection<String> values) {
    return list(values, this::text);
  }

  public <T> FormWriter list(Collection<T> items, Consumer<T> item) {
    integer(items.size());
    items.forEach(item);
    return this;
  }

  public <T> FormWriter optional(@Nullable T value, Consumer<T> present) {
    flag(value != null);
    if (value != null) {
      present.accept(value);
    }
    return this;
  }

  /** The value's number among those seen, and its contents if it is new. */
  public <T> FormWriter shared(Map<T, Integer> seen, T value, Consumer<T> contents) {
    Integer known = seen.putIfAbsent(value, seen.size());
    integer(known == null ? seen.size() - 1 : known);
    if (known == null) {
      contents.accept(value);
    }
    return this;
  }

  /** An object that the stream is left to write. */
  public FormWriter part(Serializable value) {
    parts.add(value);
    return this;
  }

  byte[] data() {
    return data.toByteArray();
  }

  Serializable[] parts() {
    return parts.toArray(Serializable[]::new);
  }
}
