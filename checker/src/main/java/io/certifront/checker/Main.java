package io.certifront.checker;

import io.certifront.checker.proof.RefusedException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The checker as a program of its own. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(arguments));
  }

  /** 0 if the claim holds, 3 if it is refused, and 2 if a file cannot be read. */
  static int run(String... arguments) {
    if (arguments.length != 2) {
      System.err.println("Usage: java -jar certifront-checker.jar RESULT CERTIFICATE");
      return 2;
    }
    try {
      System.out.print(Checker.check(Path.of(arguments[0]), Path.of(arguments[1])).describe());
      return 0;
    } catch (RefusedException refusal) {
      System.err.println("Refused: " + refusal.getMessage());
      return 3;
    } catch (IOException | InvalidPathException unreadable) {
      System.err.println(unreadable.getMessage());
      return 2;
    }
  }
}
