package io.certifront.service.daemon.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.certifront.core.api.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;

/** The daemon's folder, locked for as long as this is open or the process lives. */
public final class DataFolder implements AutoCloseable {
  private final FileChannel lock;
  private final JobTable table;
  private final JobFiles files;

  private DataFolder(Path folder, FileChannel lock) throws IOException, SQLException {
    this.lock = lock;
    files = new JobFiles(Files.createDirectories(folder.resolve("jobs")));
    table = new JobTable(new Database(folder.resolve("jobs.db")));
    files.removeUnless(id -> table.find(id).isPresent());
  }

  /**
   * Opens the folder, and creates it if need be.
   *
   * @throws InputException if it is in use, cannot be written, or holds what cannot be read
   */
  public static DataFolder open(Path folder) {
    try {
      FileChannel lock = lock(create(folder));
      try {
        return new DataFolder(folder, lock);
      } catch (IOException | SQLException | RuntimeException failure) {
        lock.close();
        throw failure;
      }
    } catch (IOException | SQLException failure) {
      throw new InputException(
          folder
              + ": cannot keep jobs here: "
              + StorageException.reason(failure)
              + ". Mend that, or name another folder with --data.");
    }
  }

  public JobTable table() {
    return table;
  }

  public JobFiles files() {
    return files;
  }

  @Override
  public void close() {
    try (lock) {
      table.close();
    } catch (IOException | SQLException failure) {
      throw new StorageException("Cannot close the data folder", failure);
    }
  }

  /** Problems may be confidential, so a new folder is for its owner alone. */
  private static Path create(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      }
    }
    return folder;
  }

  private static FileChannel lock(Path folder) throws IOException {
    FileChannel channel = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
    if (channel.tryLock() == null) {
      channel.close();
      throw new InputException(
          folder
              + ": this folder is locked, as another daemon is already using it. Stop that one,"
              + " or name another folder with --data.");
    }
    return channel;
  }
}
