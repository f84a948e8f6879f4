package io.certifront.core.nl;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Files to read. Pyomo 6.10 wrote {@code mixed.nl} and its names, and the AMPL Solver Library
 * converted it to {@code mixed-binary.nl}.
 */
final class NlSamples {
  private NlSamples() {}

  static byte[] bytes(String name) throws IOException {
    try (InputStream in = requireNonNull(NlSamples.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    }
  }

  static String mixed() throws IOException {
    return new String(bytes("mixed.nl"), StandardCharsets.UTF_8);
  }

  static Path copy(String name, Path folder) throws IOException {
    return Files.write(folder.resolve(name), bytes(name));
  }

  /** The header of a problem with two free variables and one objective. */
  static String header(char form, int arithmetic) {
    return form
        + "3 1 1 0\n 2 0 1 0 0\n 0 1\n 0 0\n 0 2 0\n 0 0 "
        + arithmetic
        + " 1\n 0 0 0 0 0\n 0 0\n 0 0\n 0 0 0 0 0\n";
  }

  /** That problem, with the lines of its objective given as words. */
  static String minimizing(String words) {
    return header('g', 0) + "O0 0\n" + words.replace(' ', '\n') + "\nb\n3\n3\n";
  }
}
