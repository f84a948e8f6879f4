package io.certifront.cooperation.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes values in big-endian binary. A list, a text or an array comes after its length. */
public final class Encoder {
  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

  /** Writes one kind of value. */
  public interface Codec<T> {
    void write(Encoder out, T value) throws IOException;
  }

  private Encoder(OutputStream out) {
    this.out = out;
  }

  public static <T> void write(OutputStream out, T value, Codec<T> codec) throws IOException {
    Encoder encoder = new Encoder(out);
    codec.write(encoder, value);
    encoder.drain();
  }

  public static <T> byte[] toBytes(T value, Codec<T> codec) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(bytes, value, codec);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  public void flag(boolean value) throws IOException {
    room().put((byte) (value ? 1 : 0));
  }

  public void integer(int value) throws IOException {
    room().putInt(value);
  }

  public void whole(long value) throws IOException {
    room().putLong(value);
  }

  public void number(double value) throws IOException {
    room().putDouble(value);
  }

  public void numbers(double[] values) throws IOException {
    integer(values.length);
    for (double value : values) {
      number(value);
    }
  }

  public void vectors(List<double[]> vectors) throws IOException {
    list(vectors, Encoder::numbers);
  }

  public void bytes(byte[] values) throws IOException {
    integer(values.length);
    for (byte value : values) {
      room().put(value);
    }
  }

  public void text(String value) throws IOException {
    bytes(value.getBytes(UTF_8));
  }

  public <T> void list(Collection<T> values, Codec<T> codec) throws IOException {
    integer(values.size());
    for (T value : values) {
      codec.write(this, value);
    }
  }

  public <T> void optional(@Nullable T value, Codec<T> codec) throws IOException {
    flag(value != null);
    if (value != null) {
      codec.write(this, value);
    }
  }

  private ByteBuffer room() throws IOException {
    if (buffer.remaining() < Long.BYTES) {
      drain();
    }
    return buffer;
  }

  private void drain() throws IOException {
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }

  /** Three flags in one byte. With the last two false, it is the same as {@link #flag}. */
  public void flags(boolean first, boolean second, boolean third) throws IOException {
    room().put((byte) ((first ? 1 : 0) | (second ? 2 : 0) | (third ? 4 : 0)));
  }
}
