package dev.fepa.lump.serial;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/** Java's serialization, to and from bytes. */
final class Streams {
  /** The filter that the manual gives. */
  static final ObjectInputFilter FEPA_ONLY =
      ObjectInputFilter.Config.createFilter("dev.fepa.**;java.io.Serializable;!*");

  private Streams() {}

  static byte[] bytes(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      in.setObjectInputFilter(FEPA_ONLY);
      return in.readObject();
    }
  }

  /** The value after a trip, with no filter. */
  @SuppressWarnings("unchecked")
  static <T> T sent(T value) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes(value)))) {
      return (T) in.readObject();
    }
  }
}
