package io.certifront.service.daemon.store;

import io.certifront.core.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite. Left to itself, its driver leaks a copy of the library at each kill -9. */
final class NativeLibrary {
  private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";

  private NativeLibrary() {}

  static synchronized void load() throws IOException {
    if (System.getProperty(FOLDER_PROPERTY) != null) {
      return;
    }
    Path folder = Files.createTempDirectory("certifront-sqlite");
    System.setProperty(FOLDER_PROPERTY, folder.toString());
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception failure) {
      throw new InputException(
          folder.getParent()
              + ": cannot load SQLite from here. Set -Djava.io.tmpdir to a folder that has room,"
              + " and lets programs run.");
    } finally {
      // Unix keeps a loaded library. Windows refuses, and the driver tries again at the exit.
      JobFiles.discard(folder);
    }
  }
}
