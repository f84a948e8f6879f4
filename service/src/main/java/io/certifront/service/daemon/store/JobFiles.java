package io.certifront.service.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.CheckpointFile;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Result;
import io.certifront.service.files.OutputFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder for each job, with its last checkpoint and result. Each is replaced in one step. */
public final class JobFiles {
  private static final Logger LOG = LoggerFactory.getLogger(JobFiles.class);
  private static final Pattern ID = Pattern.compile("[0-9a-f]{16}");
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final String CHECKPOINT = "checkpoint";
  private static final String RESULT = "result.json";
  private static final String CERTIFICATE = "certificate.gz";
  private static final String CERTIFICATE_DRAFT = "certificate.draft.gz";
  private static final String CANCELLED = "cancelled";
  private static final long MIN_FREE_BYTES = 64 << 10;

  private final Path root;
  private final ReadWriteLock disk = new ReentrantReadWriteLock();

  /** The files of a job that picks a design. */
  public enum Text {
    PICK_QUERY("pick-query"),
    PICK_JSON("pick.json"),
    PICK_SUMMARY("pick.txt");

    private final String file;

    Text(String file) {
      this.file = file;
    }
  }

  private interface Writing {
    void run() throws IOException;
  }

  JobFiles(Path root) {
    this.root = root;
  }

  public static String newId() {
    return HexFormat.of().toHexDigits(RANDOM.nextLong());
  }

  /** Throws a {@link StorageException} if the disk is so full that any job would fail. */
  public void checkCapacity() {
    File folder = root.toFile();
    // Some file systems know no size, and give 0 for both.
    if (folder.getUsableSpace() < MIN_FREE_BYTES && folder.getTotalSpace() > 0) {
      throw new StorageException(
          "The daemon's disk is full. Delete some jobs, or make room on it.");
    }
  }

  /** The job's last checkpoint. A damaged one counts as none: that costs work, but not the job. */
  public Optional<Checkpoint> checkpoint(String id) {
    Path file = folder(id).resolve(CHECKPOINT);
    try {
      return Files.exists(file) ? Optional.of(CheckpointFile.read(file)) : Optional.empty();
    } catch (InputException damaged) {
      LOG.warn("job={} has no checkpoint that can be used: {}", id, damaged.getMessage());
      return Optional.empty();
    }
  }

  public void save(String id, Checkpoint checkpoint) {
    save("checkpoint", () -> CheckpointFile.write(checkpoint, created(id).resolve(CHECKPOINT)));
  }

  public boolean hasResult(String id) {
    return Files.exists(folder(id).resolve(RESULT));
  }

  public InputStream openResult(String id) throws IOException {
    return Files.newInputStream(folder(id).resolve(RESULT));
  }

  public void save(String id, Result result) {
    saveResult(id, result::writeJson);
  }

  public void saveResult(String id, OutputFile.Content json) {
    save("result", () -> write(json, created(id), RESULT));
  }

  /** Where a run writes its certificate, which counts only once it is kept. */
  public Path certificateDraft(String id) {
    save("certificate", () -> created(id));
    return folder(id).resolve(CERTIFICATE_DRAFT);
  }

  /** Call it once the result that the draft proves is saved. */
  public void keepCertificate(String id) {
    save(
        "certificate",
        () -> {
          Path draft = folder(id).resolve(CERTIFICATE_DRAFT);
          try (FileChannel channel = FileChannel.open(draft, WRITE)) {
            channel.force(false);
          }
          Files.move(draft, folder(id).resolve(CERTIFICATE), StandardCopyOption.ATOMIC_MOVE);
          sync(folder(id));
        });
  }

  public boolean hasCertificate(String id) {
    return Files.exists(folder(id).resolve(CERTIFICATE));
  }

  public InputStream openCertificate(String id) throws IOException {
    return Files.newInputStream(folder(id).resolve(CERTIFICATE));
  }

  public void save(String id, Text kind, String text) {
    save("pick", () -> write(out -> out.write(text), created(id), kind.file));
  }

  public Optional<String> read(String id, Text kind) throws IOException {
    Path file = folder(id).resolve(kind.file);
    return Files.exists(file) ? Optional.of(Files.readString(file)) : Optional.empty();
  }

  /** Another job's draft may be what fills the disk, so a write that fails is tried again alone. */
  private void save(String what, Writing writing) {
    try {
      holding(disk.readLock(), writing);
    } catch (IOException first) {
      try {
        holding(disk.writeLock(), writing);
      } catch (IOException second) {
        throw new StorageException("Cannot save the " + what + " to disk", second);
      }
    }
  }

  /** Removes what a crash left half written. */
  public void removeDrafts(String id) {
    List<String> kept = List.of(CHECKPOINT, RESULT, CANCELLED, Text.PICK_QUERY.file);
    removeFrom(folder(id), name -> !kept.contains(name));
  }

  /** Records that the job was cancelled, in case the process dies before the job has stopped. */
  public void markCancelled(String id) {
    save(
        "cancellation",
        () -> {
          Files.write(created(id).resolve(CANCELLED), new byte[0]);
          sync(folder(id));
        });
  }

  public boolean isMarkedCancelled(String id) {
    return Files.exists(folder(id).resolve(CANCELLED));
  }

  public void remove(String id) {
    discard(folder(id));
  }

  /** Removes the folders of jobs that a crash left half accepted or half deleted. */
  void removeUnless(Predicate<String> isKnown) {
    removeFrom(root, name -> ID.matcher(name).matches() && !isKnown.test(name));
  }

  /** Removes a file or a folder. What cannot be removed only takes room, so that is no failure. */
  static void discard(Path path) {
    removeFrom(path, name -> true);
    try {
      Files.deleteIfExists(path);
    } catch (IOException failure) {
      LOG.warn("cannot remove {}: {}", path, failure.toString());
    }
  }

  private static void removeFrom(Path folder, Predicate<String> unwanted) {
    String[] names = Files.isSymbolicLink(folder) ? null : folder.toFile().list();
    if (names != null) {
      Stream.of(names).filter(unwanted).map(folder::resolve).forEach(JobFiles::discard);
    }
  }

  private static void holding(Lock lock, Writing writing) throws IOException {
    lock.lock();
    try {
      writing.run();
    } finally {
      lock.unlock();
    }
  }

  private static void write(OutputFile.Content content, Path folder, String name)
      throws IOException {
    Path draft = folder.resolve(name + ".draft");
    try {
      try (FileChannel channel = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING);
          Writer out = new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8)) {
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    sync(folder);
  }

  private Path folder(String id) {
    if (!ID.matcher(id).matches()) {
      throw new IllegalArgumentException("not the id of a job");
    }
    return root.resolve(id);
  }

  private Path created(String id) throws IOException {
    if (!Files.isDirectory(folder(id))) {
      Files.createDirectories(folder(id));
      sync(root);
    }
    return folder(id);
  }

  /** Makes a folder's new names outlast a power cut. Windows cannot open a folder to do so. */
  private static void sync(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel channel = FileChannel.open(folder)) {
        channel.force(true);
      }
    }
  }
}
