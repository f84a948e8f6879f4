package io.certifront.service.cli;

import io.certifront.core.api.InputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A file that a command will write. It is checked before the work, and replaced in one step. */
final class OutputFile {
  private final Path path;

  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private OutputFile(Path path) {
    this.path = path;
  }

  static OutputFile check(Path path, Path input) {
    try {
      boolean exists = Files.isRegularFile(path);
      Path target = exists ? path.toRealPath() : path.toAbsolutePath();
      Path folder = target.getParent();
      if (folder == null || Files.isDirectory(target)) {
        throw new InputException(path + ": this is a folder. Name a file to write.");
      }
      if (exists && Files.exists(input) && Files.isSameFile(target, input)) {
        throw new InputException(
            path + ": this is the problem itself. Name another file to write.");
      }
      if (!Files.isDirectory(folder)) {
        throw new InputException(path + ": the folder " + folder + " does not exist. Create it.");
      }
      if (!Files.isWritable(isDevice(target) ? target : folder)) {
        throw new InputException(path + ": there is no permission to write here.");
      }
      return new OutputFile(target);
    } catch (IOException failure) {
      throw new InputException(path + ": cannot write here: " + failure.getMessage());
    }
  }

  void write(Content content) {
    Path draft =
        isDevice(path)
            ? path
            : path.resolveSibling(".certifront-" + Long.toHexString(System.nanoTime()) + ".tmp");
    try {
      try (Writer out = Files.newBufferedWriter(draft, StandardCharsets.UTF_8)) {
        content.writeTo(out);
      }
      if (!draft.equals(path)) {
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException failure) {
      boolean clean = draft.equals(path) || !Files.exists(draft) || draft.toFile().delete();
      throw new InputException(
          path + ": cannot write: " + failure.getMessage() + (clean ? "" : ". Remove " + draft));
    }
  }

  /** A pipe or a device is written in place, since a rename would replace it. */
  private static boolean isDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }
}
