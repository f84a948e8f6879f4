package io.certifront.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Worker processes on loopback, some of which are killed. */
class ClusterTest {
  @TempDir Path folder;

  private final List<Process> processes = new ArrayList<>();
  private final ExecutorService background = Executors.newCachedThreadPool();

  private record Running(Process process, BufferedReader log, int port) {
    String address() {
      return "127.0.0.1:" + port;
    }
  }

  @AfterEach
  void endProcesses() {
    processes.forEach(Process::destroyForcibly);
    background.shutdownNow();
  }

  @Test
  void proofsAndExperimentsOutliveTheirWorkers() throws Exception {
    Running first = worker("--port", "0");
    Running second = worker("--port", "0", "--join", first.address());
    CompletableFuture<JsonNode> front = solve("kim", first.address(), "--relative", "3e-4");
    awaitLine(first.log, "Searching kim");
    first.process.destroyForcibly().waitFor();
    assertProvedAndTrue(front.get(), solve("kim", null).get());

    // The only worker is lost too, and one that comes late finishes its work.
    CompletableFuture<JsonNode> optimum = solve("keane", second.address(), "--set", "n=5");
    awaitLine(second.log, "Searching keane");
    second.process.destroyForcibly().waitFor();
    Running late = worker("--port", String.valueOf(second.port));
    assertProvedAndTrue(optimum.get(), solve("keane", null, "--set", "n=5").get());
    assertThat(optimum.get().at("/statistics/messages/unitsRepeated").asInt()).isPositive();

    Console console = new Console(folder);
    Path result = folder.resolve("certified.json");
    Path certificate = folder.resolve("certified.gz");
    console.expect(
        0,
        "solve",
        CommandLineTest.config("banana"),
        "--cluster",
        late.address(),
        "-o",
        result,
        "--certificate",
        certificate);
    console.expect(0, "verify", result, certificate);

    Path experiment =
        console.write(
            "both.yaml",
            "{problems: ['"
                + CommandLineTest.config("tanaka")
                + "'], seeds: 2, warm-up: 0s, solvers: {hybrid: {}, alone: {without: [evolution]}}}");
    console.expect(
        0, "compare", experiment, "--output", folder.resolve("both"), "--cluster", late.address());
    assertThat(Console.rows(folder.resolve("both/runs.csv")))
        .hasSize(4)
        .allMatch(row -> row.get("status").equals("proved"));
    awaitLine(late.log, "Running tanaka");

    late.process.toHandle().destroy();
    assertThat(late.process.waitFor()).isZero();
    console.expect(2, "solve", CommandLineTest.config("kim"), "--cluster", late.address());
    assertThat(console.err).startsWith(late.address() + ": there is no cluster at this address");
  }

  @Test
  void aWrongAddressIsRefusedByItsOption() {
    Console console = new Console(folder);

    console.expect(2, "solve", CommandLineTest.config("kim"), "--cluster", "127.0.0.1:99999");
    assertThat(console.err).startsWith("--cluster: expected an address");
    console.expect(2, "worker", "--join", "a b");
    assertThat(console.err).startsWith("--join: expected an address");
  }

  @Test
  void aLocalRunLoadsNothingOfTheCluster() throws IOException {
    Process local =
        java("-verbose:class", Main.class.getName(), "solve", CommandLineTest.config("two-discs"));

    assertThat(new String(local.getInputStream().readAllBytes(), UTF_8))
        .contains("io.certifront.cooperation.run.RunCoordinator ")
        .doesNotContain("io.certifront.cluster", "com.hazelcast");
  }

  /** The points of a run on this machine are feasible, so the cluster's bound must hold at them. */
  private static void assertProvedAndTrue(JsonNode result, JsonNode local) {
    assertThat(result.get("status").asText()).isEqualTo("proved");
    for (JsonNode point : local.get("points")) {
      JsonNode f = point.get("f");
      boolean minimised = local.at("/objectives/0/sense").asText().equals("minimize");
      assertThat(
              StreamSupport.stream(result.get("bound").spliterator(), false)
                  .anyMatch(
                      b ->
                          IntStream.range(0, f.size())
                              .allMatch(
                                  i ->
                                      minimised
                                          ? b.get(i).asDouble() <= f.get(i).get(1).asDouble()
                                          : b.get(i).asDouble() >= f.get(i).get(0).asDouble())))
          .as("the bound holds at %s", f)
          .isTrue();
    }
  }

  private CompletableFuture<JsonNode> solve(String name, String cluster, String... options) {
    Path file = folder.resolve(name + (cluster == null ? "-local.json" : ".json"));
    List<Object> words =
        new ArrayList<>(List.of("solve", CommandLineTest.config(name), "-q", "-o", file));
    words.addAll(List.of(options));
    words.addAll(cluster == null ? List.of() : List.of("--cluster", cluster));
    return CompletableFuture.supplyAsync(
        () -> {
          new Console(folder).expect(0, words.toArray());
          try {
            return new ObjectMapper().readTree(file.toFile());
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        },
        background);
  }

  private Running worker(String... options) throws IOException {
    List<String> words = new ArrayList<>(List.of(Main.class.getName(), "worker", "--threads", "1"));
    words.addAll(List.of(options));
    Process process = java(words.toArray(String[]::new));
    BufferedReader log = process.inputReader();
    String port = awaitLine(log, "Listening on 127.0.0.1:").replaceFirst(".*:(\\d+) .*", "$1");
    return new Running(process, log, Integer.parseInt(port));
  }

  private Process java(String... words) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(java, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(words));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    processes.add(process);
    return process;
  }

  private static String awaitLine(BufferedReader log, String start) {
    return log.lines().filter(line -> line.startsWith(start)).findFirst().orElseThrow();
  }
}
