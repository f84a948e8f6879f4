package io.certifront.checker;

import io.certifront.checker.proof.RefusedException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The checker as a program of its own. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(arguments, System.out, System.err));
  }

  /** 0 if the claim holds, 3 if it is refused, and 2 if a file cannot be read. */
  static int run(String[] arguments, PrintStream out, PrintStream err) {
    if (arguments.length != 2) {
      err.println("Usage: java -jar certifront-checker.jar RESULT CERTIFICATE");
      return 2;
    }
    try {
      out.print(Checker.check(Path.of(arguments[0]), Path.of(arguments[1])).describe());
      return 0;
    } catch (RefusedException refusal) {
      err.println("Refused: " + refusal.getMessage());
      return 3;
    } catch (IOException | InvalidPathException unreadable) {
      err.println(unreadable.getMessage());
      return 2;
    }
  }
}
