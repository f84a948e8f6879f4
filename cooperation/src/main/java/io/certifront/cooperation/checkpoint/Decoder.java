package io.certifront.cooperation.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote. It refuses a length beyond the bytes that are left. */
public final class Decoder {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAX_LIST_DEPTH = 16;

  private final InputStream in;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).flip();
  private long left;
  private int depth;

  /** Reads one kind of value. */
  public interface Codec<T> {
    T read(Decoder in) throws IOException;
  }

  /** The bytes are not what the codec expects. */
  public static final class Malformed extends IOException {
    private static final long serialVersionUID = 1;

    Malformed(String cause) {
      super(cause);
    }
  }

  private Decoder(InputStream in, long length) {
    this.in = in;
    left = length;
  }

  /** Reads a value that takes just this many bytes. */
  public static <T> T read(InputStream in, long length, Codec<T> codec) throws IOException {
    Decoder decoder = new Decoder(in, length);
    T value = codec.read(decoder);
    require(decoder.left == 0, "it goes on after its end");
    return value;
  }

  public static <T> T fromBytes(byte[] bytes, Codec<T> codec) {
    try {
      return read(new ByteArrayInputStream(bytes), bytes.length, codec);
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }

  static void require(boolean condition, String cause) throws Malformed {
    if (!condition) {
      throw new Malformed(cause);
    }
  }

  public boolean flag() throws IOException {
    return next(1).get() != 0;
  }

  public int integer() throws IOException {
    return next(Integer.BYTES).getInt();
  }

  public long whole() throws IOException {
    return next(Long.BYTES).getLong();
  }

  public double number() throws IOException {
    return next(Double.BYTES).getDouble();
  }

  public double[] numbers() throws IOException {
    double[] values = new double[length(Double.BYTES)];
    for (int i = 0; i < values.length; i++) {
      values[i] = number();
    }
    return values;
  }

  public List<double[]> vectors() throws IOException {
    return list(Decoder::numbers);
  }

  public byte[] bytes() throws IOException {
    byte[] values = new byte[length(1)];
    for (int i = 0; i < values.length; i++) {
      values[i] = next(1).get();
    }
    return values;
  }

  public String text() throws IOException {
    return new String(bytes(), UTF_8);
  }

  public <E extends Enum<E>> E choice(Class<E> type) throws IOException {
    try {
      return Enum.valueOf(type, text());
    } catch (IllegalArgumentException unknown) {
      throw new Malformed("it names an unknown " + type.getSimpleName());
    }
  }

  public <T> List<T> list(Codec<T> codec) throws IOException {
    int length = length(1);
    if (length == 0) {
      return List.of();
    }
    require(++depth <= MAX_LIST_DEPTH, "its lists nest too deeply");
    List<T> values = new ArrayList<>();
    while (values.size() < length) {
      values.add(codec.read(this));
    }
    depth--;
    return values;
  }

  public <T> @Nullable T optional(Codec<T> codec) throws IOException {
    return flag() ? codec.read(this) : null;
  }

  private int length(int itemBytes) throws IOException {
    int length = integer();
    require(length >= 0 && (long) length * itemBytes <= left, "it ends too early");
    return length;
  }

  private ByteBuffer next(int count) throws IOException {
    left -= count;
    if (buffer.remaining() < count) {
      buffer.compact();
      int read = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      buffer.position(buffer.position() + read).flip();
    }
    require(left >= 0 && buffer.remaining() >= count, "it ends too early");
    return buffer;
  }

  /** The byte of {@link Encoder#flags}: the first flag is bit 0, and the second bit 1. */
  public int flags() throws IOException {
    return next(1).get();
  }
}
