package io.certifront.core.saved;

import io.certifront.core.api.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads result files. It refuses one that is damaged, or whose parts contradict each other. */
public final class ResultReader {
  private static final int FORMAT = 1;

  private ResultReader() {}

  public static SavedFile read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder. Name a result file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in);
    } catch (NoSuchFileException missing) {
      throw new InputException(file + ": there is no such file.");
    } catch (AccessDeniedException denied) {
      throw new InputException(file + ": there is no permission to read this file.");
    } catch (IOException failure) {
      throw new InputException(file + ": cannot read this file: " + failure.getMessage());
    }
  }

  /** Reads a file's content, and blames the name for its faults. */
  public static SavedFile parse(String name, byte[] json) {
    try {
      return read(name, new ByteArrayInputStream(json));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** Reads the result of a solve, and refuses that of a trace. */
  public static SavedResult readSolve(Path file) {
    if (read(file) instanceof SavedResult result) {
      return result;
    }
    throw new InputException(
        file + ": this is a trace, which has no objectives. Name the result of a solve.");
  }

  private static SavedFile read(String name, InputStream in) throws IOException {
    JsonValue root = JsonTree.parse(name, in);
    if (!root.has("format")) {
      throw JsonTree.notAResult(name);
    }
    JsonValue format = root.get("format");
    if (format.number() > FORMAT) {
      throw new InputException(
          name
              + ": this result has format "
              + format.count()
              + ", and this Certifront reads format "
              + FORMAT
              + ". Upgrade Certifront.");
    }
    if (format.number() != FORMAT) {
      throw format.error("expected " + FORMAT);
    }
    ResultFieldReader fields = new ResultFieldReader(root);
    return root.has("ends") ? fields.trace() : ResultConsistencyCheck.check(fields.solve(), root);
  }
}
