package io.certifront.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.certifront.cooperation.api.Job;
import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.api.Solver;
import io.certifront.cooperation.api.VerificationException;
import io.certifront.core.api.Problem;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  static final String PROBLEM =
      """
      parameters: {a: 1}
      variables: {x: [0, 2], y: [0, 2]}
      minimize: {cost: x}
      maximize: {gain: 3 - y}
      constraints: {outside: x^2 + y^2 >= a}
      solver: {relative: 0.05}
      """;

  private Console console;
  private Path problem;
  private Path result;
  private Path certificate;

  @BeforeEach
  void name(@TempDir Path folder) throws IOException {
    console = new Console(folder);
    problem = console.write("arc.yaml", PROBLEM);
    result = folder.resolve("result.json");
    certificate = folder.resolve("proof.gz");
  }

  @ParameterizedTest
  @CsvSource({
    "0, --threads=2, proved",
    "3, --node-limit=0, stopped",
    "0, --set=a=9, infeasible",
    "3, --without=search, unproved"
  })
  void everyStatusIsVerified(int exit, String option, String status) {
    solve(exit, option);
    assertThat(console.out).contains("certifront verify " + result + " " + certificate);
    console.expect(0, "verify", result, certificate, "--problem", problem);
    assertThat(console.out).contains("with the status " + status, "also the problem of " + problem);
  }

  @Test
  void reportAndPickSayWhatWasChecked() throws IOException {
    solve(0);
    console.expect(0, "report", result, "--certificate", certificate);
    assertThat(console.folder.resolve("result.html"))
        .content(UTF_8)
        .contains("independently checked");
    console.expect(0, "pick", result, "--certificate", certificate, "--refine");
    assertThat(console.out).contains("independently checked", "solved anew is the solver's word");
    console.expect(2, "report", result, "--certificate", certificate, "-o", certificate);
    assertThat(console.err).contains("the input itself");
  }

  /** The result agrees with itself, so only the certificate can show that it is false. */
  @Test
  void aRaisedBoundIsRefused() throws IOException {
    solve(0);
    ObjectNode edited = (ObjectNode) JSON.readTree(result.toFile());
    edited.withArray("/bound").removeAll();
    edited
        .get("points")
        .forEach(
            p -> edited.withArray("/bound").addArray().add(p.at("/f/0/1")).add(p.at("/f/1/0")));
    Files.writeString(result, edited.toString());
    console.expect(0, "pick", result);
    console.expect(3, "verify", result, certificate);
    assertThat(console.err).startsWith("Refused: ");
    assertThat(console.out).isEmpty();
    for (String command : List.of("pick", "report")) {
      console.expect(2, command, result, "--certificate", certificate);
      assertThat(console.err).contains("does not prove");
    }
  }

  @Test
  void anotherProblemIsRefusedAndOtherParametersAreNamed() throws IOException {
    solve(0, "--set=a=2");
    console.expect(
        0, "verify", result, certificate, "--problem", console.write("renamed.yaml", PROBLEM));
    assertThat(console.out).contains("not the file's: a = '2'");
    String other = PROBLEM.replace("3 - y", "3 - 2*y");
    console.expect(
        3, "verify", result, certificate, "--problem", console.write("other.yaml", other));
    assertThat(console.err).contains("is not about", "other.yaml");
    console.expect(2, "verify", result, certificate, "--problem", "missing.yaml");

    Files.writeString(
        result, ((ObjectNode) JSON.readTree(result.toFile())).put("problem", other).toString());
    console.expect(3, "verify", result, certificate);
    assertThat(console.err).contains("not about the problem that the result carries");
  }

  @Test
  void aFileThatCannotBeReadIsBadInput() throws IOException {
    solve(0);
    console.expect(2, "verify", certificate, result);
    console.expect(2, "verify", result, console.folder);
    byte[] bytes = Files.readAllBytes(certificate);
    Files.write(certificate, Arrays.copyOf(bytes, bytes.length / 2));
    console.expect(2, "verify", result, certificate);
    assertThat(console.err).contains("proof.gz", "cut off");
  }

  @Test
  void aPlaceThatCannotBeWrittenIsRefusedBeforeTheRun() {
    for (Path place :
        List.of(console.folder.resolve("no/proof"), console.folder, problem, result)) {
      console.expect(2, "solve", problem, "-o", result, "--certificate", place);
      assertThat(result).doesNotExist();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskLosesOnlyTheCertificate() throws IOException {
    console.expect(2, "solve", problem, "-o", result, "--certificate", "/dev/full");
    assertThat(console.err).contains("/dev/full: cannot write the certificate");
    assertThat(console.out).contains("proved").doesNotContain("certifront verify");
    assertThat(JSON.readTree(result.toFile()).get("status").asText()).isEqualTo("proved");
  }

  @Test
  void aResumedRunIsVerifiedAtTheToleranceThatWasAskedFor() throws IOException {
    Path checkpoint = console.folder.resolve("run.ckpt");
    console.expect(3, "solve", problem, "--node-limit=0", "--checkpoint", checkpoint);
    for (int run = 0; run < 2; run++) {
      solve(0, "--resume=" + checkpoint, "--checkpoint=" + checkpoint);
      console.expect(0, "verify", result, certificate);
      assertThat(JSON.readTree(result.toFile()).at("/settings/relative").asDouble())
          .isEqualTo(0.05);
    }
  }

  @Test
  void javaWritesAndVerifiesOneToo() throws IOException {
    Job job = Solver.start(Problem.read(problem), Settings.defaults().withCertificate(certificate));
    try (Writer out = Files.newBufferedWriter(result)) {
      job.await().writeJson(out);
    }
    assertThat(job.certificateFailure()).isEmpty();
    assertThat(Solver.verify(result, certificate)).contains("with the status proved");
    assertThat(Solver.verify(result, certificate, Problem.parse(PROBLEM))).contains("Verified");
    assertThatThrownBy(
            () -> Solver.verify(result, certificate, Problem.read(problem, Map.of("a", "2"))))
        .isInstanceOf(VerificationException.class)
        .hasMessageContaining("is not about");
  }

  private void solve(int exit, String... options) {
    List<Object> words =
        new ArrayList<>(List.of("solve", problem, "-o", result, "--certificate", certificate));
    words.addAll(List.of(options));
    console.expect(exit, words.toArray());
  }
}
