package io.certifront.cooperation.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.checker.Checker;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.proof.RefusedException;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Status;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.Model;
import io.certifront.core.result.RunResult;
import io.certifront.prover.ProblemTranslation;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Changes results and their certificates at random. The checker must refuse each claim that has
 * become false, and may fail in no other way than by a refusal or a message on a damaged file.
 */
class MutationTest {
  private static final int TRIALS = Integer.getInteger("certifront.mutations", 150);
  private static final double RELATIVE = 0.1;

  /** In each, P stands for a number that tells the problem from its sibling. */
  private static final List<String> PROBLEMS =
      List.of(
          "variables: {x: [0.1, 2], y: [0, 2]}\nminimize: {a: x, b: y + sin(3*x)/5}\nconstraints: [x^2 + y^2 >= P]",
          "variables: {x: [-2, 2], y: [-2, 2], z: [0, 3]}\nminimize: x*y + z - 3\nconstraints: [x^2 + y^2 = P, exp(x) = z, 2*exp(x) = 2*z]",
          "variables: {k: {bounds: [0, 4], type: integer}, x: [0, 3], y: [0, 3]}\nminimize: {a: k + x, b: (y - 3)^2}\nconstraints: [0.3*k + x + P = 2*y, x*y <= 2]",
          "variables: {'x[1..3]': [0, 2]}\nminimize: -2*x[1] - 3*x[2] - x[3] - x[1]*x[3]\nconstraints: ['x[1] + 2*x[2] + x[3] <= 3*P', 'x[1] + x[3] <= x[2] + 0.3']");

  private enum Edit {
    NONE,
    RAISE_BOUND,
    DROP_BOUND,
    MOVE_POINT,
    IMPROVE_POINT,
    REPEAT_POINT,
    LOWER_GAP,
    WIDEN_TOLERANCE,
    CLAIM_INFEASIBLE,
    OTHER_PROBLEM
  }

  private enum Damage {
    NONE,
    DROP_LEAF,
    DROP_LINE,
    FLIP_SIGN,
    SWAP_WORD,
    CUT_OFF,
    RANDOM_BYTES
  }

  private record Solved(RunResult result, String certificate) {
    List<double[]> designs() {
      return result.enclosure().points().points().stream().map(CertifiedPoint::worst).toList();
    }

    String problemText() {
      return ProblemTranslation.text(Model.of(result.problem()), 0);
    }
  }

  @TempDir Path folder;
  private SplittableRandom random = new SplittableRandom(0);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aClaimThatHasBecomeFalseIsRefused(int number) throws IOException {
    Solved own = solve(PROBLEMS.get(number).replace("P", "1.1"));
    Solved sibling = solve(PROBLEMS.get(number).replace("P", "1.3"));
    assertThat(
            accepts(bytes(new EditedResult(own.result, RELATIVE).json()), bytes(own.certificate)))
        .isTrue();
    Set<Edit> falsifying = EnumSet.noneOf(Edit.class);
    for (int seed = 0; seed < TRIALS; seed++) {
      random = new SplittableRandom(seed);
      Edit edit = Edit.values()[seed % Edit.values().length];
      Damage damage = random.nextInt(3) == 0 ? Damage.NONE : any(List.of(Damage.values()));
      EditedResult result = new EditedResult(own.result, RELATIVE);
      String certificate = edit(edit, result, own, sibling);
      boolean isFalse = result.isFalse((edit == Edit.OTHER_PROBLEM ? sibling : own).designs());
      boolean accepted = accepts(bytes(result.json()), damage(damage, certificate));
      assertThat(accepted && (isFalse || damage == Damage.CUT_OFF))
          .as("seed %d: %s, %s", seed, edit, damage)
          .isFalse();
      if (isFalse) {
        falsifying.add(edit);
      }
    }
    assertThat(falsifying)
        .containsExactlyInAnyOrderElementsOf(EnumSet.complementOf(EnumSet.of(Edit.NONE)));
  }

  @Test
  void aDamagedResultIsReadOrNamed() throws IOException {
    Solved own = solve(PROBLEMS.get(1).replace("P", "1.1"));
    StringWriter json = new StringWriter();
    own.result.writeJson(json);
    for (int seed = 0; seed < TRIALS; seed++) {
      random = new SplittableRandom(seed);
      Damage damage = seed % 2 == 0 ? Damage.CUT_OFF : Damage.RANDOM_BYTES;
      boolean accepted = accepts(damage(damage, json.toString().strip()), bytes(own.certificate));
      assertThat(accepted && damage == Damage.CUT_OFF).as("seed %d", seed).isFalse();
    }
  }

  /** Changes the result, and gives the certificate with the changes that go with that. */
  private String edit(Edit edit, EditedResult result, Solved own, Solved sibling) {
    EditedResult.Entry point = any(result.points);
    double step = Math.pow(10, -random.nextInt(1, 15));
    int objective = random.nextInt(result.tolerance.length);
    String certificate = own.certificate;
    switch (edit) {
      case NONE -> {}
      case RAISE_BOUND, DROP_BOUND -> {
        for (double[] vector : List.copyOf(result.bound)) {
          if (Vectors.atMost(vector, point.worst())) {
            String line = boundLine(vector);
            vector[objective] = point.worst()[objective] + step;
            result.bound.removeIf(other -> edit == Edit.DROP_BOUND && other == vector);
            // The checker should meet the false step, as well as the mismatch of the two files.
            certificate =
                random.nextInt(4) == 0 ? certificate : certificate.replace(line, boundLine(vector));
          }
        }
      }
      case MOVE_POINT -> {
        int i = random.nextInt(point.x().length);
        double move = random.nextBoolean() ? Math.sqrt(step) : -Math.sqrt(step);
        point.x()[i] += move;
        point.box()[2 * i] += move;
        point.box()[2 * i + 1] += move;
        result.restate(point);
        withdrawProof(result);
      }
      case IMPROVE_POINT -> {
        point.best()[objective] -= step;
        point.worst()[objective] -= step;
        withdrawProof(result);
      }
      case REPEAT_POINT -> {
        result.points.add(result.points.get(result.points.size() - 1));
        certificate =
            certificate.replace(
                "\nproof\n",
                certificate.substring(
                        certificate.lastIndexOf("\npoint"), certificate.indexOf("\nproof\n"))
                    + "\nproof\n");
      }
      case LOWER_GAP -> result.gap *= 1 - step;
      case WIDEN_TOLERANCE -> result.tolerance[objective] *= 1 + 4 * random.nextDouble();
      case CLAIM_INFEASIBLE -> {
        result.status = "infeasible";
        result.points.clear();
        result.bound.clear();
        Arrays.fill(result.tolerance, 0);
        certificate =
            certificate
                .replaceFirst("(?s)\npoint.*\nproof\n", "\nproof\n")
                .replaceAll(random.nextBoolean() ? "(?m)^bound .*\n" : "^$", "");
      }
      case OTHER_PROBLEM -> {
        result.model = Model.of(sibling.result.problem());
        certificate = certificate.replace(own.problemText(), sibling.problemText());
      }
    }
    return certificate;
  }

  /** Leaves only the points and the bound to be wrong. */
  private static void withdrawProof(EditedResult result) {
    result.status = "stopped";
    result.gap = Double.POSITIVE_INFINITY;
    Arrays.fill(result.tolerance, 0);
  }

  /** The problem's own lines stay, since the claim is about the problem that they state. */
  private byte[] damage(Damage damage, String text) {
    int start = text.indexOf('\n', text.indexOf("\nequality-tolerance ") + 1) + 1;
    List<String> lines = new ArrayList<>(text.substring(start).lines().toList());
    int at = random.nextInt(Math.max(1, lines.size()));
    switch (damage) {
      case CUT_OFF -> {
        return Arrays.copyOf(bytes(text), random.nextInt(bytes(text).length));
      }
      case RANDOM_BYTES -> {
        byte[] bytes = bytes(text);
        for (int k = random.nextInt(3); k >= 0; k--) {
          bytes[random.nextInt(start, bytes.length)] =
              (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt('-', ':'));
        }
        return bytes;
      }
      case DROP_LEAF -> {
        int end = at + Math.max(0, lines.subList(at, lines.size()).indexOf("end"));
        int first = end;
        while (first > 0 && !lines.get(first).matches("(assume|point).*")) {
          first--;
        }
        lines.subList(first, end + 1).clear();
      }
      case DROP_LINE -> lines.remove(at);
      case FLIP_SIGN, SWAP_WORD -> {
        List<Integer> weighted =
            IntStream.range(0, lines.size())
                .filter(k -> lines.get(k).matches("(combine|solve|relation|assume|\\d+ =) .*"))
                .boxed()
                .toList();
        at = damage == Damage.FLIP_SIGN && !weighted.isEmpty() ? any(weighted) : at;
        String[] words = lines.get(at).split(" ", -1);
        int k = random.nextInt(words.length);
        words[k] =
            damage == Damage.FLIP_SIGN
                ? ("-" + words[k]).replace("--", "")
                : any(
                    List.of(
                        "0",
                        "1",
                        "2",
                        "5",
                        "-1",
                        "inf",
                        "-inf",
                        "pi",
                        "1~2",
                        "1/0",
                        "1e308",
                        "1p-1074",
                        "2147483647",
                        "<=",
                        ">=",
                        "",
                        words[0]));
        lines.set(at, String.join(" ", words));
      }
      case NONE -> {}
    }
    return bytes(text.substring(0, start) + String.join("\n", lines) + "\n");
  }

  private boolean accepts(byte[] result, byte[] certificate) throws IOException {
    Path first = Files.write(folder.resolve("result.json"), result);
    Path second = Files.write(folder.resolve("changed.txt"), certificate);
    try {
      Checker.check(first, second);
      return true;
    } catch (RefusedException | IOException refusal) {
      assertThat(refusal.getMessage())
          .hasLineCount(1)
          .doesNotContain("Exception")
          .doesNotEndWith("null");
      return false;
    }
  }

  private Solved solve(String text) throws IOException {
    Problem problem = Problem.parse(text);
    Path file = folder.resolve("proof.txt");
    Overrides settings =
        Overrides.NONE.with(
            options ->
                options.certificate(file).deterministic(true).relative(RELATIVE).absolute(0));
    RunResult result =
        (RunResult) RunCoordinator.start(problem, Options.of(Model.of(problem), settings)).await();
    assertThat(result.status()).isEqualTo(Status.PROVED);
    return new Solved(result, Files.readString(file));
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private static String boundLine(double[] vector) {
    return Arrays.stream(vector)
        .mapToObj(Constant::format)
        .collect(Collectors.joining(" ", "\nbound ", "\n"));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
