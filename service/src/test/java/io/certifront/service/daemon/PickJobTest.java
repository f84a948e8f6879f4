package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Picks that run as jobs. */
class PickJobTest extends DaemonFixture {
  private static final String LINE =
      "{variables: {x: [0, 1]}, minimize: {a: x, b: 1 - x}, constraints: {c: x <= 0.9}}";

  @Test
  void aPickWaitsItsTurnAndOutlivesItsParentAndARestart() {
    Client client = daemon.start();
    String parent = Client.id(client.post(LINE, "relative=0.1"));
    client.finish(parent);
    String blocker = client.submitEndless("");
    String id =
        pick(
            client,
            parent,
            "where=b%3C%3D0.4321&where=x%3C%3D1&best=a&refine&digits=3&vary=x%3D0.1");
    assertThat(client.state(id)).isEqualTo("queued");
    assertThat(client.get("/api/jobs/" + id + "/pick").refusal(404)).contains("no pick");
    client.send("DELETE", "/api/jobs/" + parent).expect(204);

    Client next = daemon.start();
    next.cancel(blocker);
    next.finish(id);
    JsonNode outcome = next.get("/api/jobs/" + id + "/pick").expect(200).json();
    assertThat(outcome.at("/x/x").asText()).isEqualTo("0.568");
    assertThat(outcome.get("robust").asBoolean()).isTrue();
    assertThat(next.get("/api/jobs/" + id + "/report").text())
        .contains("feasible exactly as printed");
  }

  @Test
  void aLongPickGivesWayAndCanBeCancelled() throws InterruptedException {
    daemon.turn = Duration.ofMillis(1);
    Client client = daemon.start();
    String parent = client.submitEndless("node-limit=50");
    client.finish(parent);
    String id = pick(client, parent, "refine");
    waitUntil(() -> client.job(id).at("/progress/seconds").asDouble() > 0.2);
    client.finish(client.submit("banana", ""));
    assertThat(client.cancel(id).get("state").asText()).isEqualTo("cancelled");
    assertThat(client.get("/api/jobs/" + id + "/pick").json().get("refined").asBoolean(true))
        .isFalse();
  }

  @Test
  void aWrongRequestIsRefusedAndMakesNoJob() {
    Client client = daemon.start();
    String parent = Client.id(client.post(LINE, "relative=0.1"));
    client.finish(parent);
    Map.of(
            "best=z",
            "best: ",
            "where=a%3C%3D0,5",
            "where: ",
            "vary=q%3D1",
            "vary: ",
            "digits=16",
            "digits: ",
            "refine=1",
            "refine: ",
            "digts=3",
            "query: ")
        .forEach(
            (query, start) ->
                assertThat(
                        client.send("POST", "/api/jobs/" + parent + "/pick?" + query).refusal(400))
                    .startsWith(start));
    assertThat(client.get("/api/jobs").json()).hasSize(1);
  }

  private static String pick(Client client, String id, String query) {
    return Client.id(client.send("POST", "/api/jobs/" + id + "/pick?" + query));
  }
}
