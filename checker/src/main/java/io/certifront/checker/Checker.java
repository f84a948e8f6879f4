package io.certifront.checker;

import io.certifront.checker.claim.Claim;
import io.certifront.checker.claim.ClaimCheck;
import io.certifront.checker.claim.JsonReader;
import io.certifront.checker.claim.KdTree;
import io.certifront.checker.claim.ProblemPrinter;
import io.certifront.checker.point.PointCheck;
import io.certifront.checker.point.StatedPoint;
import io.certifront.checker.point.Witness;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.RefusedException;
import io.certifront.checker.proof.Replay;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.MalformedInputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** Checks the points, the bound, the gap, the tolerance and the status of a result. */
public final class Checker {
  private Checker() {}

  /**
   * Returns only if the whole claim holds. Either file may be gzipped.
   *
   * @throws RefusedException at the first step or claim that does not hold
   * @throws IOException if a file is damaged, or cannot be read
   */
  public static CheckedClaim check(Path result, Path certificate) throws IOException {
    Claim claim;
    try (Reader in = open(result)) {
      claim = Claim.of(JsonReader.read(in));
    } catch (IOException | IllegalArgumentException | OutOfMemoryError failure) {
      throw unreadable(result, failure);
    }
    try (Reader in = open(certificate)) {
      return check(claim, new Lines(in));
    } catch (RefusedException refusal) {
      throw new RefusedException(ProblemPrinter.printable(refusal.getMessage()));
    } catch (IOException | OutOfMemoryError failure) {
      throw unreadable(certificate, failure);
    }
  }

  private static CheckedClaim check(Claim claim, Lines in) throws IOException {
    try {
      if (!in.next().equals("certifront-certificate") || !in.word().equals("1")) {
        throw in.damaged("this is no certificate of format 1");
      }
      Problem problem = Problem.read(in);
      ClaimCheck.check(claim, problem);
      checkPoints(problem, claim.points(), in);
      KdTree bound = new KdTree(claim.bound());
      long steps = Replay.run(problem, in, vector -> bound.hasAtMost(vector, 1));
      if (in.remaining() > 0 || !in.isAtEnd()) {
        throw in.damaged("the file goes on after 'qed'");
      }
      return new CheckedClaim(problem, claim, steps);
    } catch (IllegalArgumentException malformed) {
      throw in.damaged("a word is malformed: " + malformed.getMessage());
    } catch (ArithmeticException tooLarge) {
      throw new RefusedException("line " + in.number() + ": " + tooLarge.getMessage());
    }
  }

  /** Reads up to the line {@code proof}. */
  private static void checkPoints(Problem problem, List<StatedPoint> points, Lines in)
      throws IOException {
    int count = 0;
    for (String word = in.next(); !word.equals("proof"); word = in.next(), count++) {
      if (!word.equals("point")) {
        throw in.damaged("expected 'point' or 'proof'");
      }
      Witness witness = Witness.read(in, problem);
      try {
        RefusedException.require(count < points.size(), "the result has no such point");
        PointCheck.check(problem, points.get(count), witness);
      } catch (RefusedException refusal) {
        throw new RefusedException(
            "line " + in.number() + ": point " + (count + 1) + ": " + refusal.getMessage());
      }
    }
    RefusedException.require(count == points.size(), "point " + (count + 1) + " has no witness");
  }

  private static Reader open(Path file) throws IOException {
    // A channel's stream seeks when gzip asks whether more follows, which fails on a pipe.
    boolean isPipe = Files.readAttributes(file, BasicFileAttributes.class).isOther();
    PushbackInputStream bytes =
        new PushbackInputStream(
            isPipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file), 2);
    try {
      byte[] start = bytes.readNBytes(2);
      bytes.unread(start);
      boolean isGzip = Arrays.equals(start, new byte[] {0x1f, (byte) 0x8b});
      return new InputStreamReader(
          isGzip ? new GZIPInputStream(bytes, 1 << 16) : bytes,
          StandardCharsets.UTF_8.newDecoder());
    } catch (IOException failure) {
      bytes.close();
      throw failure;
    }
  }

  private static IOException unreadable(Path file, Throwable failure) {
    String cause =
        Map.<Class<?>, String>of(
                NoSuchFileException.class, "there is no such file",
                AccessDeniedException.class, "permission to read it is denied",
                EOFException.class, "the file is cut off",
                MalformedInputException.class, "it is not UTF-8 text",
                OutOfMemoryError.class, "it needs more memory than Java was given (see -Xmx)")
            .getOrDefault(failure.getClass(), failure.getMessage());
    return new IOException(file + ": " + ProblemPrinter.printable(cause), failure);
  }
}
