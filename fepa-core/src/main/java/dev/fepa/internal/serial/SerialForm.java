package dev.fepa.internal.serial;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/**
 * What stands in a stream for one of our values: the name of its kind, then plain data. Each API
 * package has one subclass, which writes that package's values and makes them again with the checks
 * that a caller would meet.
 *
 * <p>Streams hold the names of this class, its fields and its subclasses, so those never change.
 * Nor does the data of a kind: to write more, add a kind, and go on reading the old one.
 */
public abstract class SerialForm implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int VERSION = 1;

  private final int version;
  private final byte[] data;
  private final long checksum;

  /** The values that have forms of their own, and a user's functions. */
  private final Serializable[] parts;

  protected SerialForm(String kind, Consumer<FormWriter> contents) {
    FormWriter out = new FormWriter();
    contents.accept(out.text(kind));
    version = VERSION;
    data = out.data();
    checksum = checksum(data);
    parts = out.parts();
  }

  /** Makes the value again. Any unchecked exception means that the data is not valid. */
  protected abstract Object read(String kind, FormReader in);

  protected final Object readResolve() throws ObjectStreamException {
    try {
      checkArgument(
          version == VERSION,
          "Its form has version %s, but this release reads %s. Use a later release",
          version,
          VERSION);
      checkArgument(checksum == checksum(data), "Its data is damaged");
      FormReader in = new FormReader(data, parts);
      Object value = read(in.text(), in);
      checkArgument(in.isAtEnd(), "It has data left over");
      return value;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      InvalidObjectException invalid =
          new InvalidObjectException("Cannot read a value of Fepa. " + e.getMessage());
      invalid.initCause(e);
      throw invalid;
    }
  }

  protected static IllegalArgumentException unknown(String kind) {
    return new IllegalArgumentException(
        "This release knows no value of the kind " + kind + ". Use a later release");
  }

  /** For the {@code readObject} of a value, which only a stream that we did not write can reach. */
  public static InvalidObjectException bypassed() {
    return new InvalidObjectException("A value of Fepa can be read only through its stable form");
  }

  /** A user's function, if it can travel. It cannot be left behind, since numbers depend on it. */
  protected static Serializable travelling(Object function, String what)
      throws NotSerializableException {
    if (function instanceof Serializable serializable) {
      return serializable;
    }
    throw new NotSerializableException(
        "%s is not Serializable: %s. Have its class implement Serializable, or cast its lambda to it"
            .formatted(what, function.getClass().getName()));
  }

  private static long checksum(byte[] data) {
    CRC32 crc = new CRC32();
    crc.update(data);
    return crc.getValue();
  }
}
