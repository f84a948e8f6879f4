package io.certifront.core.format;

import io.certifront.core.api.Problem;
import io.certifront.core.minibex.MinibexReader;
import io.certifront.core.model.Model;
import io.certifront.core.nl.NlFiles;
import io.certifront.core.nl.NlReader;
import io.certifront.core.reader.ProblemReader;
import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.SourceText;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.StoppedException;
import java.nio.file.Path;
import java.util.Map;

/** Reads a problem with the reader that its format needs. */
public final class ProblemFiles implements Problem.Reader {
  @Override
  public Problem read(Path file, Map<String, String> parameters) {
    return read(file, parameters, StopSignal.NEVER);
  }

  /** Reads a file, and stops as {@link #parse(SourceText, Map, StopSignal)} does. */
  public static Problem read(Path file, Map<String, String> parameters, StopSignal stop) {
    return parse(
        NlFiles.accepts(file) ? NlFiles.read(file) : SourceText.read(file), parameters, stop);
  }

  @Override
  public Problem parse(String text, Map<String, String> parameters) {
    return parse(SourceText.of("problem", text), parameters);
  }

  @Override
  public Problem parse(String text, Path folder) {
    return parse(SourceText.of("problem", text).inFolder(folder), Map.of());
  }

  public static Problem parse(SourceText source, Map<String, String> parameters) {
    return parse(source, parameters, StopSignal.NEVER);
  }

  /**
   * Reads unless it is told to stop. A text that takes under half a second is always read, so that
   * even a run with no time at all has a result.
   *
   * @throws StoppedException if the signal came before the end of a longer one
   */
  public static Problem parse(SourceText source, Map<String, String> parameters, StopSignal stop) {
    return new Problem(ReaderThread.call(source, stop, () -> model(source, parameters)));
  }

  private static Model model(SourceText source, Map<String, String> parameters) {
    if (NlReader.accepts(source)) {
      return NlReader.read(source, parameters);
    }
    return MinibexReader.accepts(source)
        ? MinibexReader.read(source, parameters)
        : ProblemReader.read(source, parameters);
  }
}
