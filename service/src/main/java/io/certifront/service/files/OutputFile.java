package io.certifront.service.files;

import io.certifront.core.api.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A file that a command will write. It is checked before the work, and replaced in one step. */
public final class OutputFile {
  private final Path path;

  /** Writes what a file holds. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private OutputFile(Path path) {
    this.path = path;
  }

  public static OutputFile check(Path path, Path input) {
    try {
      boolean exists = Files.isRegularFile(path);
      Path target = exists ? path.toRealPath() : path.toAbsolutePath();
      Path folder = target.getParent();
      if (folder == null || Files.isDirectory(target)) {
        throw new InputException(path + ": this is a folder. Name a file to write.");
      }
      if (exists && Files.exists(input) && Files.isSameFile(target, input)) {
        throw new InputException(path + ": this is the input itself. Name another file to write.");
      }
      if (!Files.isDirectory(folder)) {
        throw new InputException(path + ": the folder " + folder + " does not exist. Create it.");
      }
      if (!Files.isWritable(isDevice(target) ? target : folder)) {
        throw new InputException(path + ": there is no permission to write here.");
      }
      return new OutputFile(folder.toRealPath().resolve(target.getFileName()));
    } catch (IOException failure) {
      throw new InputException(path + ": cannot write here: " + failure.getMessage());
    }
  }

  /** The file's real place, so that two names for one file are equal. */
  public Path path() {
    return path;
  }

  public void write(Content content) {
    Path draft =
        isDevice(path)
            ? path
            : path.resolveSibling(".certifront-" + Long.toHexString(System.nanoTime()) + ".tmp");
    try {
      // Unlike Files.newBufferedWriter, this does not fail on a character that UTF-8 lacks.
      try (Writer out =
          new BufferedWriter(
              new OutputStreamWriter(Files.newOutputStream(draft), StandardCharsets.UTF_8))) {
        content.writeTo(out);
      }
      if (!draft.equals(path)) {
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (RuntimeException | Error fault) {
      discard(draft);
      throw fault;
    } catch (IOException failure) {
      boolean clean = discard(draft);
      throw new InputException(
          path + ": cannot write: " + failure.getMessage() + (clean ? "" : ". Remove " + draft));
    }
  }

  private boolean discard(Path draft) {
    return draft.equals(path) || !Files.exists(draft) || draft.toFile().delete();
  }

  /** A pipe or a device is written in place, since a rename would replace it. */
  private static boolean isDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }
}
