package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.example;
import static io.certifront.service.daemon.Client.waitUntil;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Cancelling, refining and deleting, in each state of a job. */
class JobLifecycleTest extends DaemonFixture {
  @Test
  void theResultKeepsThePromiseAtEveryMoment() throws InterruptedException {
    Client client = daemon.start();
    String blocker = client.submitEndless("");
    String id = client.submit("two-discs", "without=continuation&relative=0&absolute=1e-12");
    assertThat(client.state(id)).isEqualTo("queued");
    assertThat(client.result(id).get("gap").asText()).isEqualTo("Infinity");
    ResultAssertions.holdsForTwoDiscs(client.result(id));
    assertThat(client.get("/api/jobs/" + id + "/report").text())
        .contains("The result holds no design");
    ResultAssertions.holdsForAtoms(client.result(blocker));
    client.cancel(blocker);
    waitUntil(
        () -> {
          JsonNode result = client.result(id);
          ResultAssertions.holdsForTwoDiscs(result);
          return result.get("points").size() > 100;
        });
    assertThat(client.state(id)).isEqualTo("running");
  }

  @Test
  void cancellingKeepsWhatThereIsAndChangesNoJobThatHasEnded() throws InterruptedException {
    Client client = daemon.start();
    String done = client.submit("banana", "");
    client.finish(done);
    String running = client.submitEndless("");
    String queued = client.submit("two-discs", "");
    waitUntil(() -> client.job(running).at("/progress/points").asInt() > 0);

    assertThat(client.cancel(done).get("state").asText()).isEqualTo("finished");
    assertThat(client.cancel(queued).get("state").asText()).isEqualTo("cancelled");
    JsonNode cancelled = client.cancel(running);
    assertThat(cancelled.get("state").asText()).isEqualTo("cancelled");
    assertThat(client.cancel(running)).isEqualTo(cancelled);

    Client next = daemon.start();
    assertThat(next.get("/api/jobs?state=cancelled").json().findValuesAsText("id"))
        .containsExactly(queued, running);
    assertThat(next.get("/api/jobs?before=" + running).json().findValuesAsText("id"))
        .containsExactly(done);
    assertThat(next.job(queued).has("started")).isFalse();
    assertThat(next.result(running).get("reason").asText()).contains("cancelled");
    assertThat(next.result(running).get("points")).hasSize(1);
    ResultAssertions.holdsForAtoms(next.result(running));
    ResultAssertions.holdsForTwoDiscs(next.result(queued));
  }

  @Test
  void deletingRemovesAJobInAnyStateAndFreesItsThread() throws InterruptedException {
    daemon.checkpointInterval = Duration.ofMillis(10);
    Client client = daemon.start();
    String done = client.submit("banana", "");
    client.finish(done);
    String running = client.submitEndless("");
    String queued = client.submitEndless("");
    CompletableFuture<List<JsonNode>> events =
        CompletableFuture.supplyAsync(() -> client.events(running));
    waitUntil(
        () ->
            Files.exists(daemon.folderOf(running))
                && client.metric("certifront_event_readers") == 1);
    for (String id : List.of(queued, running, done)) {
      client.send("DELETE", "/api/jobs/" + id).expect(204);
      client.get("/api/jobs/" + id).expect(404);
      waitUntil(() -> !Files.exists(daemon.folderOf(id)));
    }
    assertThat(events.join())
        .isNotEmpty()
        .allMatch(job -> job.get("state").asText().equals("running"));
    assertThat(client.metric("certifront_threads_busy")).isZero();
    assertThat(daemon.start().get("/api/jobs").json()).isEmpty();
  }

  @Test
  void aRefinedJobStartsFromItsParentsPointsAndOutlivesIt() {
    Client client = daemon.start();
    String parent = client.submit("two-discs", "relative=0.02&seed=5&name=discs&node-limit=9999");
    JsonNode coarse = client.finish(parent);
    String idle = client.refine(parent, "node-limit=0&without=evolution,continuation");
    assertThat(client.result(idle).get("points")).as("from its first moment").isNotEmpty();
    assertThat(client.finish(idle).get("points")).isNotEmpty();

    String blocker = client.submitEndless("");
    String child = client.refine(parent, "relative=1e-3&node-limit=");
    assertThat(client.result(parent)).isEqualTo(coarse);
    client.send("DELETE", "/api/jobs/" + parent).expect(204);
    client.cancel(blocker);
    JsonNode fine = client.finish(child);
    ResultAssertions.holdsForTwoDiscs(fine);
    assertThat(fine.get("status").asText()).isEqualTo("proved");
    assertThat(fine.at("/tolerance/0").asDouble()).isLessThan(1e-3);
    assertThat(fine.at("/settings/seed").asInt()).isEqualTo(5);
    assertThat(fine.get("settings").has("node-limit")).isFalse();
    assertThat(client.job(child).get("parent").asText()).isEqualTo(parent);
    assertThat(client.job(child).get("name").asText()).isEqualTo("discs");
  }

  @Test
  void aRunningOrQueuedJobCanBeRefinedAndTheNewLimitsCountFromZero() throws InterruptedException {
    Client client = daemon.start();
    String running = client.submitEndless("");
    String queued = client.submit("banana", "");
    waitUntil(() -> client.nodes(running) > 500);
    String ofRunning = client.refine(running, "node-limit=200");
    String ofQueued = client.refine(queued, "");
    assertThat(client.state(running)).isEqualTo("running");
    client.cancel(running);
    ResultAssertions.holdsForAtoms(client.finish(ofRunning));
    assertThat(client.nodes(ofRunning)).isBetween(200L, 264L);
    assertThat(client.finish(ofQueued).get("status").asText()).isEqualTo("proved");
  }

  @Test
  void aRefinementThatChangesTheProblemKeepsNoneOfTheProof() {
    Client client = daemon.start();
    String problem =
        """
        parameters: {n: 1, a: 5}
        variables: {'x[1..n]': [0, 9]}
        minimize: sum(x[i] for i in 1..n)
        constraints: ['x[1] = a']
        """;
    String parent = Client.id(client.post(problem, ""));
    client.finish(parent);
    Map.of("set=a=2", 2.0, "set=a=7", 7.0, "set=n=3", 5.0, "equality-tolerance=1", 4.0)
        .forEach(
            (query, least) -> {
              JsonNode result = client.finish(client.refine(parent, query));
              assertThat(result.at("/bound/0/0").asDouble()).isBetween(least - 1e-4, least);
              assertThat(result.at("/points/0/f/0/1").asDouble()).isBetween(least, least + 1e-4);
            });
    String route = "/api/jobs/" + parent + "/refine";
    assertThat(client.send("POST", route + "?output=x").refusal(400)).contains("no file");
    HttpRequest.BodyPublisher body = HttpRequest.BodyPublishers.ofString("{\"relative\": 0.1}");
    assertThat(client.send("POST", route, body).refusal(400)).contains("in the query");
  }

  @Test
  void eventsFollowAJobToItsEndWhileOtherReadersReadNothing() throws Exception {
    Client client = daemon.start();
    String blocker = client.submitEndless("");
    String id = client.submitEndless("node-limit=1000");
    List<Socket> idle = new ArrayList<>();
    try {
      // More than the server has threads.
      while (idle.size() < 300) {
        Socket socket = new Socket(client.address.getHost(), client.address.getPort());
        idle.add(socket);
        String request = "GET /api/jobs/" + id + "/events HTTP/1.1\r\nHost: localhost\r\n\r\n";
        socket.getOutputStream().write(request.getBytes(UTF_8));
      }
      CompletableFuture<List<JsonNode>> events =
          CompletableFuture.supplyAsync(() -> client.events(id));
      waitUntil(() -> client.metric("certifront_event_readers") == 301);
      client.cancel(blocker);
      assertThat(events.get().stream().map(job -> job.at("/progress/nodes").asLong()).toList())
          .isSorted()
          .hasSizeGreaterThan(1);
      assertThat(events.get()).endsWith(client.job(id));
      assertThat(client.state(id)).isEqualTo("finished");
      waitUntil(() -> client.metric("certifront_event_readers") == 0);
    } finally {
      for (Socket socket : idle) {
        socket.close();
      }
    }
  }

  @Test
  void headAnswersAsGetDoes() {
    Client client = daemon.start();
    String id = client.submitEndless("");
    for (String route : List.of("", "/result", "/csv", "/report", "/events", "/submission")) {
      assertThat(client.send("HEAD", "/api/jobs/" + id + route).expect(200).text()).isEmpty();
      client.send("HEAD", "/api/jobs/0123456789abcdef" + route).expect(404);
    }
    client.send("HEAD", "/api/jobs?state=bored").expect(400);
  }

  @Test
  void onlyJobsThatHaveEndedExpire() throws InterruptedException {
    daemon.expiry = Duration.ofMillis(1);
    Client client = daemon.start();
    String done = Client.id(client.post(example("banana"), ""));
    String running = client.submitEndless("");
    String queued = client.submitEndless("");
    waitUntil(
        () ->
            client.get("/api/jobs/" + done).status() == 404
                && !Files.exists(daemon.folderOf(done)));
    assertThat(client.get("/api/jobs").json().findValuesAsText("id"))
        .containsExactly(queued, running);
  }
}
