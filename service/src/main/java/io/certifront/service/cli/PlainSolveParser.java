package io.certifront.service.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual forms of {@code solve} without picocli, whose reflection takes a quarter of a
 * small problem's time. It leaves every other form, and every mistake, to picocli.
 */
final class PlainSolveParser {
  private PlainSolveParser() {}

  /** The command, just as picocli would fill it in; null unless the arguments are plain. */
  static @Nullable SolveCommand parse(String... arguments) {
    if (arguments.length == 0 || !arguments[0].equals("solve")) {
      return null;
    }
    SolveCommand solve = new SolveCommand();
    int files = 0;
    try {
      for (int a = 1; a < arguments.length; a++) {
        String word = arguments[a];
        if (isValue(word)) {
          solve.problemArguments.file = Path.of(word);
          files++;
        } else if (!setFlag(solve, word)
            && !(++a < arguments.length
                && isValue(arguments[a])
                && setOption(solve, word, arguments[a]))) {
          return null;
        }
      }
    } catch (InvalidPathException wrong) {
      return null;
    }
    return files == 1 ? solve : null;
  }

  /** Picocli has rules of its own for quotes. */
  private static boolean isValue(String word) {
    return !word.isEmpty() && word.charAt(0) != '-' && word.indexOf('"') < 0;
  }

  private static boolean setFlag(SolveCommand solve, String name) {
    switch (name) {
      case "-q", "--quiet" -> solve.outputArguments.quiet = true;
      case "--deterministic" -> solve.solverArguments.deterministic(true);
      case "--tight-points" -> solve.solverArguments.tightPoints(true);
      case "--statistics" -> solve.statistics = true;
      default -> {
        return false;
      }
    }
    return true;
  }

  private static boolean setOption(SolveCommand solve, String name, String value) {
    switch (name) {
      case "-o", "--output" -> solve.outputArguments.output = Path.of(value);
      case "--csv" -> solve.outputArguments.csv = Path.of(value);
      case "--report" -> solve.outputArguments.report = Path.of(value);
      case "--certificate" -> solve.certificate = Path.of(value);
      case "--relative" -> solve.solverArguments.relative(value);
      case "--absolute" -> solve.solverArguments.absolute(value);
      case "--equality-tolerance" -> solve.solverArguments.equalityTolerance(value);
      case "--threads" -> solve.solverArguments.threads(value);
      case "--seed" -> solve.solverArguments.seed(value);
      case "--without" -> solve.solverArguments.without(value);
      case "--time-limit" -> solve.limitArguments.timeLimit(value);
      case "--node-limit" -> solve.limitArguments.nodeLimit(value);
      case "--set" -> {
        int sign = value.indexOf('=');
        if (sign <= 0 || sign == value.length() - 1) {
          return false;
        }
        solve.problemArguments.parameters.put(value.substring(0, sign), value.substring(sign + 1));
      }
      default -> {
        return false;
      }
    }
    return true;
  }
}
