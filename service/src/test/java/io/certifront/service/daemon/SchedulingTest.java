package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.example;
import static io.certifront.service.daemon.Client.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.service.daemon.jobs.Launcher;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** No job can starve the others, or bring them down. */
class SchedulingTest extends DaemonFixture {
  @Test
  void aFullQueueRefusesAtOnceUntilThereIsRoom() throws IOException {
    daemon.queue = 2;
    Client client = daemon.start();
    String running = client.submitEndless("");
    String queued = client.submitEndless("");
    client.submitEndless("");
    Client.Reply refused = client.post(example("banana"), "");
    assertThat(refused.refusal(429)).contains("queue is full");
    assertThat(refused.headers().firstValue("Retry-After")).isPresent();
    assertThat(client.raw("POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9"))
        .as("before the body is sent")
        .startsWith("HTTP/1.1 429");
    client.send("POST", "/api/jobs/" + running + "/refine").expect(429);
    assertThat(client.metric("certifront_jobs{state=\"queued\"}")).isEqualTo(2);
    client.cancel(queued);
    client.post(example("banana"), "").expect(201);
  }

  @Test
  void aJobLeavesRoomForTheNextUnlessItAsksForMore() {
    daemon.threads = 2;
    Client client = daemon.start();
    String hard = client.submitEndless("");
    client.finish(client.submit("banana", ""));
    String greedy = client.submitEndless("threads=99");
    assertThat(client.state(greedy)).isEqualTo("queued");
    client.cancel(hard);
    assertThat(client.job(greedy).get("threads").asInt()).isEqualTo(2);
    assertThat(client.state(client.submit("banana", ""))).isEqualTo("queued");
    assertThat(client.metric("certifront_threads_busy")).isEqualTo(2);
  }

  @Test
  void aDeterministicJobGivesWayAndCanBeCancelledMeanwhile() throws InterruptedException {
    daemon.turn = Duration.ofMillis(1);
    Client client = daemon.start();
    String first = client.submitEndless("deterministic");
    waitUntil(() -> client.nodes(first) > 100);
    client.finish(client.submit("banana", ""));
    long nodes = client.nodes(first);
    waitUntil(() -> client.nodes(first) > nodes);

    client.submitEndless("deterministic");
    waitUntil(() -> client.state(first).equals("queued"));
    ResultAssertions.holdsForAtoms(client.result(first));
    assertThat(client.cancel(first).get("state").asText()).isEqualTo("cancelled");
    assertThat(client.result(first).at("/statistics/nodes").asLong()).isGreaterThan(nodes);
  }

  @Test
  void longJobsGiveWayAndGoOnWithinTheirLimits() throws InterruptedException {
    daemon.turn = Duration.ofMillis(50);
    List<RunCoordinator> runs = new CopyOnWriteArrayList<>();
    daemon.launcher =
        (problem, options, from) -> {
          // With one thread, this would wait for ever if an earlier run had not ended.
          runs.forEach(RunCoordinator::await);
          runs.add(Launcher.LOCAL.start(problem, options, from));
          return runs.get(runs.size() - 1);
        };
    Client client = daemon.start();
    String endless = client.submitEndless("");
    String limited = client.submitEndless("node-limit=2000");
    assertThat(client.finish(client.submit("banana", "")).get("status").asText())
        .isEqualTo("proved");
    JsonNode result = client.finish(limited);
    ResultAssertions.holdsForAtoms(result);
    assertThat(result.at("/statistics/nodes").asLong()).isBetween(2000L, 2064L);
    assertThat(result.at("/settings/node-limit").asLong()).isEqualTo(2000);
    long nodes = client.nodes(endless);
    waitUntil(() -> client.nodes(endless) > nodes);
    assertThat(runs).hasSizeGreaterThan(3);
  }

  @Test
  void aDeterministicJobRepeatsHoweverItIsWatchedAndPressed() {
    daemon.turn = Duration.ofMillis(1);
    daemon.checkpointInterval = Duration.ofMillis(1);
    Client client = daemon.start();
    String first = client.submit("tanaka", "deterministic");
    String second = client.submit("tanaka", "deterministic");
    client.result(first);
    JsonNode expected = client.finish(second);
    assertThat(client.finish(first).get("points")).isEqualTo(expected.get("points"));
    assertThat(client.result(first).get("bound")).isEqualTo(expected.get("bound"));
  }

  @Test
  void theCapOnTimeHoldsWhateverAJobAsks() {
    daemon.jobTime = Duration.ofMillis(200);
    Client client = daemon.start();
    String id = client.submitEndless("time-limit=2d");
    JsonNode submission = client.get("/api/jobs/" + id + "/submission").json();
    assertThat(submission.at("/query/time-limit").asText()).isEqualTo("2d");
    assertThat(submission.at("/notes/0").asText()).contains("time limit was cut", "--job-time");
    JsonNode result = client.finish(id);
    assertThat(result.get("reason").asText()).contains("time limit");
    assertThat(result.at("/settings/time-limit").asText()).isEqualTo("200ms");
    ResultAssertions.holdsForAtoms(result);
  }

  @Test
  void theCapOnMemoryStopsAJobWithATrueResult() {
    daemon.jobMemory = 1L << 20;
    Client client = daemon.start();
    String id = client.submitEndless("");
    JsonNode result = client.finish(id);
    assertThat(result.get("reason").asText()).contains("cap of 1 MB of memory");
    ResultAssertions.holdsForAtoms(result);
  }

  @Test
  void aTighterJobAtTheCapOnMemoryEndsNoWorseThanTheDefaultOne() {
    daemon.jobMemory = 4L << 20;
    Client client = daemon.start();
    JsonNode usual = client.finish(client.submit("tanaka", "deterministic"));
    JsonNode tighter = client.finish(client.submit("tanaka", "deterministic&relative=1e-8"));
    assertThat(usual.get("status").asText()).isEqualTo("proved");
    assertThat(tighter.get("reason").asText()).contains("MB of memory");
    assertThat(tighter.at("/tolerance/0").asDouble()).isLessThan(1e-7);
    assertThat(margin(tighter)).isLessThanOrEqualTo(1.01 * margin(usual));

    JsonNode early =
        client.finish(
            client.submit("two-discs", "relative=1e-8&node-limit=1&without=continuation"));
    assertThat(early.at("/tolerance/0").asDouble()).as("stopped in its first run").isLessThan(1e-7);
    ResultAssertions.holdsForTwoDiscs(early);
  }

  private static double margin(JsonNode result) {
    return result.get("gap").asDouble() * result.at("/tolerance/0").asDouble();
  }

  @Test
  void aJobAtTheCapOnMemoryIsRefinedOnlyInWaysThatGoOn() {
    daemon.jobMemory = 1L << 20;
    Client client = daemon.start();
    String id = client.submit("two-discs", "without=continuation,evolution&relative=1e-7");
    client.finish(id);
    assertThat(client.send("POST", "/api/jobs/" + id + "/refine").refusal(400))
        .contains("would stop at once", "looser tolerance", "--job-memory");
    assertThat(client.finish(client.refine(id, "relative=0.02")).get("status").asText())
        .isEqualTo("proved");
    daemon.jobMemory = 4L << 20;
    Client larger = daemon.start();
    assertThat(larger.finish(larger.refine(id, "node-limit=50")).at("/statistics/nodes").asLong())
        .isPositive();
  }

  @Test
  void aFaultFailsOneJobWhichCanBeTriedAgain() {
    daemon.launcher =
        (problem, options, from) -> {
          if (options.seed() == 13) {
            throw new OutOfMemoryError("as a test");
          }
          return Launcher.LOCAL.start(problem, options, from);
        };
    Client client = daemon.start();
    String unlucky = client.submit("two-discs", "seed=13");
    client.events(unlucky);
    assertThat(client.cancel(unlucky).get("state").asText()).isEqualTo("failed");
    assertThat(client.job(unlucky).get("message").asText()).contains("out of memory");
    ResultAssertions.holdsForTwoDiscs(client.result(unlucky));
    ResultAssertions.holdsForTwoDiscs(client.finish(client.refine(unlucky, "seed=1")));
  }
}
