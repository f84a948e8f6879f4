package io.certifront.cooperation.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** A checkpoint on disk: a signature, the format's number, the state, and a CRC-32C of all that. */
public final class CheckpointFile {
  private static final byte[] SIGNATURE = "Certifront checkpoint\n".getBytes(UTF_8);
  private static final int FORMAT = 2;
  private static final int HEADER_BYTES = SIGNATURE.length + Integer.BYTES;

  private CheckpointFile() {}

  /** Replaces the file in one step. After a crash it holds the old checkpoint or the new one. */
  public static void write(Checkpoint checkpoint, Path file) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + ".draft");
    try {
      try (FileOutputStream stream = new FileOutputStream(draft.toFile())) {
        CheckedOutputStream out = new CheckedOutputStream(stream, new CRC32C());
        out.write(ByteBuffer.allocate(HEADER_BYTES).put(SIGNATURE).putInt(FORMAT).array());
        Encoder.write(out, checkpoint, CheckpointCodec::write);
        Encoder.write(stream, (int) out.getChecksum().getValue(), Encoder::integer);
        stream.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Throws an {@link InputException} that names the file, unless it is a whole checkpoint. */
  public static Checkpoint read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder. Name a checkpoint file.");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      InputStream in = Channels.newInputStream(channel);
      long length = channel.size() - HEADER_BYTES - Integer.BYTES;
      checkHeader(file, in.readNBytes(HEADER_BYTES), length);
      channel.position(0);
      checkSum(in, HEADER_BYTES + length);
      channel.position(HEADER_BYTES);
      return Decoder.read(in, length, CheckpointCodec::read);
    } catch (Decoder.Malformed damage) {
      throw new InputException(
          file
              + ": this checkpoint is damaged: "
              + damage.getMessage()
              + ". Use a copy of it, or start afresh.");
    } catch (NoSuchFileException missing) {
      throw new InputException(file + ": there is no such checkpoint.");
    } catch (AccessDeniedException denied) {
      throw new InputException(file + ": there is no permission to read this checkpoint.");
    } catch (IOException failure) {
      throw new InputException(file + ": cannot read this checkpoint: " + failure.getMessage());
    }
  }

  /** As {@link #read}, and it refuses a checkpoint of another problem. */
  public static Checkpoint readFor(Path file, Problem problem, Options options) {
    Checkpoint checkpoint = read(file);
    try {
      checkpoint.requireFit(problem, options);
    } catch (InputException unfit) {
      throw new InputException(file + ": " + unfit.getMessage());
    }
    return checkpoint;
  }

  private static void checkHeader(Path file, byte[] header, long length) throws IOException {
    int signed = Math.min(header.length, SIGNATURE.length);
    if (!Arrays.equals(header, 0, signed, SIGNATURE, 0, signed)) {
      throw new InputException(
          file
              + ": this is not a checkpoint, or its start is damaged. Name a file that --checkpoint wrote.");
    }
    Decoder.require(length >= 0, "it ends too early");
    int format = ByteBuffer.wrap(header).getInt(SIGNATURE.length);
    if (format > FORMAT) {
      throw new InputException(
          file
              + ": this checkpoint has format "
              + format
              + ", and this Certifront reads format "
              + FORMAT
              + ". Upgrade Certifront.");
    }
  }

  private static void checkSum(InputStream in, long length) throws IOException {
    CRC32C sum = new CRC32C();
    for (long left = length; left > 0; ) {
      byte[] chunk = in.readNBytes((int) Math.min(left, 1 << 16));
      Decoder.require(chunk.length > 0, "it ends too early");
      sum.update(chunk);
      left -= chunk.length;
    }
    int stored = Decoder.read(in, Integer.BYTES, Decoder::integer);
    Decoder.require(stored == (int) sum.getValue(), "its checksum does not match");
  }
}
