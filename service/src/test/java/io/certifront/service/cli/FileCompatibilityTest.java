package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.certifront.service.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands read the files of release 0.1.0, and write files with all the same fields. */
class FileCompatibilityTest {
  private Console console;
  private Path output;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    console = new Console(folder);
    output = folder.resolve("result.json");
  }

  @ParameterizedTest
  @CsvSource({
    "front, Found 41 designs",
    "optimum, f1 ≥ 1.41421356237",
    "infeasible, Proved infeasible",
    "stopped, Stopped before a full proof",
    "paving, lies in a paving of 7 boxes",
    "minibex, each equality relaxed by 1e-8",
    "trace, one connected curve"
  })
  void aStoredResultGivesItsReportAndTheSameTable(String name, String finding) throws IOException {
    Path page = console.folder.resolve("report.html");
    Path table = console.folder.resolve("points.csv");

    console.expect(
        0, "report", Samples.path("results/" + name + ".json"), "-o", page, "--csv", table);

    assertThat(Files.readString(page).contains(finding)).as(finding).isTrue();
    assertThat(table).hasSameTextualContentAs(Samples.path("results/" + name + ".csv"));
  }

  @Test
  void aStoredResultGivesTheSamePick() throws IOException {
    Path front = Samples.path("results/front.json");
    console.expect(0, "pick", front, "--where", "f1 <= -0.5", "--best", "f2", "--json");

    Samples.assertHasValues(
        Samples.json(console.write("pick.json", console.out)), stored("results/front-pick.json"));
  }

  @ParameterizedTest
  @CsvSource({
    "front, solve discs.yaml --deterministic --relative 0.05",
    "optimum, solve ring.yaml --deterministic",
    "infeasible, solve empty.yaml --deterministic",
    "paving, solve discs.yaml --deterministic --relative 0.1 --pave 0.25 --without continuation",
    "minibex, solve weights.bch --deterministic",
    "every-key, solve every-key.yaml",
    "trace, trace arc.yaml"
  })
  void theSameCommandWritesTheSameFieldsAndSettings(String name, String command)
      throws IOException {
    List<Object> words = new ArrayList<>(List.of(command.split(" ", -1)));
    words.set(1, Samples.path("problems/" + words.get(1)));
    words.addAll(List.of("--quiet", "--output", output));
    console.expect(0, words.toArray());

    JsonNode result = Samples.json(output);
    ObjectNode stored = (ObjectNode) stored("results/" + name + ".json");
    // A kind of message is listed only if the run happened to send one.
    if (stored.at("/statistics/messages") instanceof ObjectNode messages) {
      messages.removeAll();
    }
    Samples.assertHasFields(result, stored);
    Samples.assertHasValues(
        result,
        stored.retain(
            "format",
            "status",
            "name",
            "problem",
            "parameters",
            "variables",
            "objectives",
            "equalityTolerance",
            "settings",
            "ends"));
  }

  @Test
  void theOptionsOfSolveSetWhatTheKeysOfTheSameNamesSet() throws IOException {
    String text = Files.readString(Samples.path("problems/every-key.yaml"));
    Path problem = console.write("plain.yaml", text.substring(0, text.indexOf("solver:")));
    String options =
        "--relative 0.1 --absolute 1e-6,1e-5 --equality-tolerance 1e-9 --time-limit 5m"
            + " --node-limit 100000 --threads 1 --seed 7 --deterministic --without continuation"
            + " --preset default --pave 0.5 -q --set n=2";
    List<Object> words = new ArrayList<>(List.of("solve", problem, "-o", output));
    words.addAll(List.of(options.split(" ", -1)));
    console.expect(0, words.toArray());

    ObjectNode stored = (ObjectNode) stored("results/every-key.json").get("settings");
    Samples.assertHasValues(
        Samples.json(output).get("settings"), stored.remove(List.of("evolution", "search")));
  }

  @Test
  void everyValueOfEverySettingIsAccepted() throws IOException {
    Map<String, String> choices = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> key :
        stored("results/every-key.json").at("/settings/search").properties()) {
      choices.put("search: {" + key.getKey() + ": %s}", "adaptive on off");
    }
    choices.put("search: {method: %s}", "direct inverse");
    choices.put("search: {order: %s}", "adaptive oc1 oc2 oc3 oc4 maxdist");
    choices.put("search: {split: %s}", "adaptive sc1 sc2 sc3");
    choices.put("search: {cid: %s}", "adaptive off dominance full");
    choices.put("search: {peeler: %s}", "adaptive on off true false yes no");
    choices.put("preset: %s", "default martin-2014 charibde");
    choices.put("without: [%s]", "evolution search continuation");
    choices.put("time-limit: %s", "500ms 90s 5m 2h 1d");
    String problem = Files.readString(Samples.path("problems/discs.yaml"));

    for (Map.Entry<String, String> choice : choices.entrySet()) {
      for (String value : choice.getValue().split(" ", -1)) {
        String section = "solver: {" + choice.getKey().formatted(value) + "}";
        console.expect(0, "check", console.write("one.yaml", problem + section));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "plain, waves.yaml, 0.02",
    "paving, discs.yaml, 0.1",
    "inverse, waves-inverse.yaml, 0.05",
    "blocks, groups.yaml, 1e-6"
  })
  void aStoredCheckpointKeepsItsBoundAndGoesOnToATrueProof(
      String name, String file, String relative) throws IOException {
    Path problem = Samples.path("problems/" + file);
    Path checkpoint = Samples.path("checkpoints/" + name + ".ckpt");

    JsonNode opened =
        solve(
            3,
            problem,
            relative,
            "--resume",
            checkpoint,
            "--node-limit=0",
            "--without=evolution,continuation");
    Samples.assertHasValues(opened, stored("checkpoints/" + name + ".json"));
    assertThat(opened.get("points")).isNotEmpty();

    JsonNode resumed = solve(0, problem, relative, "--resume", checkpoint);
    assertThat(resumed.has("paving")).isEqualTo(name.equals("paving"));
    assertThat(solve(0, problem, relative).get("points"))
        .isNotEmpty()
        .allMatch(point -> resumed.get("bound").valueStream().anyMatch(b -> bounds(b, point)));
  }

  @Test
  void aStoredExperimentReusesAllItsRuns() throws IOException {
    Samples.copy("problems", console.folder.resolve("problems"));
    Path folder = Samples.copy("experiment", console.folder.resolve("experiment"));

    console.expect(0, "compare", folder.resolve("experiment.yaml"), "-o", folder.resolve("out"));

    // A run's file name holds a digest of its settings. If this fails, that digest has changed.
    assertThat(console.err).contains("Keeping 4 finished runs of 4");
    List<Map<String, String>> stored = Console.rows(Samples.path("experiment/out/runs.csv"));
    assertThat(Console.rows(folder.resolve("out/runs.csv")))
        .zipSatisfy(stored, (row, old) -> assertThat(row).containsAllEntriesOf(old));
  }

  private JsonNode solve(int status, Path problem, String relative, Object... options)
      throws IOException {
    List<Object> words = new ArrayList<>(List.of("solve", problem, "--relative", relative));
    words.addAll(List.of("--deterministic", "-q", "-o", output));
    words.addAll(List.of(options));
    console.expect(status, words.toArray());
    return Samples.json(output);
  }

  private static boolean bounds(JsonNode vector, JsonNode point) {
    return IntStream.range(0, vector.size())
        .allMatch(f -> vector.get(f).asDouble() <= point.get("f").get(f).get(1).asDouble());
  }

  private static JsonNode stored(String name) throws IOException {
    return Samples.json(Samples.path(name));
  }
}
