package io.certifront.prover;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Streams a certificate to a draft, which takes the file's name once it is whole. */
public final class CertificateFile implements Consumer<CharSequence>, AutoCloseable {
  private static final int BUFFER_SIZE = 1 << 16;

  private final Path target;
  private final Path draft;
  private final Writer out;

  /** The text is gzipped if the name ends in {@code .gz}. */
  public CertificateFile(Path file) throws IOException {
    // A pipe or a device is written in place, since a rename would replace it.
    boolean isDevice = Files.exists(file) && !Files.isRegularFile(file);
    target = Files.isRegularFile(file) ? file.toRealPath() : file;
    draft =
        isDevice
            ? file
            : target.resolveSibling(".certifront-" + Long.toHexString(System.nanoTime()) + ".tmp");
    OutputStream bytes = Files.newOutputStream(draft);
    out =
        new OutputStreamWriter(
            file.toString().endsWith(".gz") ? gzipped(bytes) : bytes, StandardCharsets.UTF_8);
  }

  /** Throws an {@link UncheckedIOException} if the text cannot be written. */
  @Override
  public void accept(CharSequence text) {
    try {
      out.append(text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public void commit() throws IOException {
    out.close();
    if (!draft.equals(target)) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Removes the draft, unless it was committed. */
  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      if (!draft.equals(target)) {
        Files.deleteIfExists(draft);
      }
    }
  }

  private static OutputStream gzipped(OutputStream bytes) throws IOException {
    return new GZIPOutputStream(bytes, BUFFER_SIZE) {
      {
        def.setLevel(Deflater.BEST_SPEED);
      }
    };
  }
}
