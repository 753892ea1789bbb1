package dev.fepa.io.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fepa.io.ModelFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Gets text from a file in whatever encoding an editor left it. */
public final class Decoding {
  /** How many bytes are searched for the zeros that give away UTF-16 and UTF-32. */
  private static final int SAMPLE = 4096;

  private static final byte CTRL_Z = 0x1A;

  private Decoding() {}

  public static String read(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "It is a folder, not a model file");
    }
    checkSize(path, Files.size(path));
    if (Files.isRegularFile(path)) {
      return decode(Files.readAllBytes(path));
    }
    try (InputStream pipe = Files.newInputStream(path)) {
      byte[] bytes = pipe.readNBytes(Limit.BYTES.most + 1);
      checkSize(path, bytes.length);
      return decode(bytes);
    }
  }

  private static void checkSize(Path path, long size) {
    if (size > Limit.BYTES.most) {
      throw new ModelFileException(path.toString(), 1, 1, Limit.BYTES.refusal());
    }
  }

  public static String decode(byte[] bytes) {
    Charset charset = charset(bytes);
    // DOS's tools end a file with one byte of Ctrl-Z, however wide its characters are.
    boolean endsInCtrlZ = bytes.length % 2 == 1 && bytes[bytes.length - 1] == CTRL_Z;
    String text = new String(bytes, 0, bytes.length - (endsInCtrlZ ? 1 : 0), charset);
    return charset.equals(UTF_8) && text.indexOf('\uFFFD') >= 0 ? decodeMixed(bytes) : text;
  }

  /** Without a byte-order mark, the high bytes of ASCII characters show the width and the order. */
  private static Charset charset(byte[] bytes) {
    int length = Math.min(bytes.length, SAMPLE);
    int[] zeros = new int[4];
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    if (length >= 4 && Math.min(zeros[1], zeros[2]) > length / 8) {
      return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
    }
    int mark = length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return mark == 0xFFFE ? UTF_16LE : UTF_16BE;
    }
    int oddExcess = zeros[1] + zeros[3] - zeros[0] - zeros[2];
    if (Math.abs(oddExcess) > 1 + length / 64) {
      return oddExcess > 0 ? UTF_16LE : UTF_16BE;
    }
    return UTF_8;
  }

  /** UTF-8 where the bytes are valid UTF-8, and Windows-1252 elsewhere. */
  private static String decodeMixed(byte[] bytes) {
    Charset legacy = Charset.forName("windows-1252");
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, legacy));
    }
    return out.flip().toString();
  }
}
