package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.core.api.InputException;
import io.certifront.core.text.OutOfMemory;
import io.certifront.service.files.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files of one command, by their options. One that fails does not cost the others. */
final class OutputFiles {
  private final Map<String, OutputFile> files = new HashMap<>();
  private final List<String> failures = new ArrayList<>();

  /** Refuses, before any work, a file that could not be written. Null stands for none. */
  void expect(String option, @Nullable Path path, Path input) {
    if (path == null) {
      return;
    }
    OutputFile file = OutputFile.check(path, input);
    boolean device = Files.exists(path) && !Files.isRegularFile(path);
    for (Map.Entry<String, OutputFile> other : files.entrySet()) {
      if (!device && other.getValue().path().equals(file.path())) {
        throw new InputException(
            path + ": both " + other.getKey() + " and " + option + " name this file. Name two.");
      }
    }
    files.put(option, file);
  }

  /** Refuses to write over a second input, but for the file of one option. */
  void protect(Path input, String except) {
    files.forEach(
        (option, file) -> {
          if (!option.equals(except)) {
            OutputFile.check(file.path(), input);
          }
        });
  }

  /** The real place of a file that was expected. */
  Path path(String option) {
    return requireNonNull(files.get(option)).path();
  }

  /** Notes the failure of a file that was written in another way. */
  void fail(String message) {
    failures.add(message);
  }

  /** Writes the option's file, if it was given. */
  void write(String option, OutputFile.Content content) {
    OutputFile file = files.get(option);
    if (file == null) {
      return;
    }
    try {
      file.write(content);
    } catch (OutOfMemoryError full) {
      failures.add(file.path() + ": cannot write: " + OutOfMemory.message());
    } catch (InputException failure) {
      failures.add(String.valueOf(failure.getMessage()));
    }
  }

  /** Reports the files that could not be written. */
  void finish() {
    if (!failures.isEmpty()) {
      throw new InputException(String.join("\n", failures));
    }
  }
}
