package dev.fepa.lump.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Longs;
import dev.fepa.Fepa;
import dev.fepa.Model;
import java.io.InvalidObjectException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** A stream that we would not have written is refused, with the cause. */
class DamagedFormsTest {
  private static final Model ATOM = Fepa.atom("P", p -> p.on("a", 1.25, "P")).population(7);

  @Test
  void everyChangedByteOfDataIsNoticed() throws Exception {
    byte[] whole = Streams.bytes(ATOM);
    for (int i = 0; i < data(whole).length; i++) {
      byte[] stream = whole.clone();
      stream[start(whole) + i] ^= 1;

      assertRefused(stream, "damaged");
    }
  }

  @Test
  void laterVersionsAndKindsSayWhatToDo() throws Exception {
    byte[] stream = Streams.bytes(ATOM);
    ByteBuffer.wrap(stream).putInt(checksumAt(stream) + Long.BYTES, 2);

    assertRefused(stream, "version 2, but this release reads 1. Use a later release");
    assertRefused(
        edited(data -> ByteBuffer.wrap(data).putChar(8, 'y')), "kind yodel. Use a later release");
  }

  @Test
  void dataMeetsTheChecksOfTheApi() throws Exception {
    assertRefused(edited(data -> replace(data, 1.25, -1)), "A rate must be finite and at least 0");
    assertRefused(edited(data -> replace(data, 7, Double.NaN)), "The population of P must be");
    assertRefused(
        edited(data -> ByteBuffer.wrap(data).putInt(4, Integer.MAX_VALUE)), "item 2147483647");
  }

  private static void assertRefused(byte[] stream, String cause) {
    assertThatThrownBy(() -> Streams.read(stream))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining(cause);
  }

  private static void replace(byte[] data, double old, double value) {
    byte[] bits = Longs.toByteArray(Double.doubleToLongBits(old));
    ByteBuffer.wrap(data).putDouble(Bytes.indexOf(data, bits), value);
  }

  /** The atom's stream with other data, and the checksum of that. */
  private static byte[] edited(Consumer<byte[]> edit) throws Exception {
    byte[] stream = Streams.bytes(ATOM);
    byte[] data = data(stream);
    edit.accept(data);
    ByteBuffer.wrap(stream).putLong(checksumAt(stream), checksum(data)).put(start(stream), data);
    return stream;
  }

  /** The data opens with the number and the length of the text of its kind. */
  private static int start(byte[] stream) {
    return Bytes.indexOf(stream, "model".getBytes(StandardCharsets.UTF_16BE)) - 2 * Integer.BYTES;
  }

  private static byte[] data(byte[] stream) {
    int start = start(stream);
    int length = ByteBuffer.wrap(stream).getInt(start - Integer.BYTES);
    assertThat(length).isPositive();
    return Arrays.copyOfRange(stream, start, start + length);
  }

  private static int checksumAt(byte[] stream) {
    return Bytes.indexOf(stream, Longs.toByteArray(checksum(data(stream))));
  }

  private static long checksum(byte[] data) {
    CRC32 crc = new CRC32();
    crc.update(data);
    return crc.getValue();
  }
}
