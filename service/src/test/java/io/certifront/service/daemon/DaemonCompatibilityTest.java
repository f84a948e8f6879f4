package io.certifront.service.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.certifront.service.Samples;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.Test;

/** The daemon takes over a data folder of release 0.1.0, and answers as that release did. */
class DaemonCompatibilityTest extends DaemonFixture {
  private static final String INTERRUPTED = "95963ee10078353d";
  private static final String QUEUED = "67c411b48eede5fc";

  @Test
  void storedJobsGoOnAndEveryRouteAnswersAsBefore() throws IOException {
    Samples.copy("daemon", daemon.data);
    Client client = daemon.start();
    assertThat(client.get("/api/jobs").json().findValuesAsText("name"))
        .containsExactly("queued", "interrupted", "cancelled", "refined", "finished");

    JsonNode queued = client.finish(QUEUED);
    ResultAssertions.holdsForTwoDiscs(queued);
    assertThat(queued.at("/settings/search/order").asText()).isEqualTo("oc3");
    assertThat(queued.at("/settings/evolution/population").asInt()).isEqualTo(20);

    JsonNode resumed = client.finish(INTERRUPTED);
    assertThat(resumed.get("status").asText()).isEqualTo("proved");
    assertThat(resumed.get("paving")).isNotEmpty();
    // The history of a job that started over would lack the moments in its checkpoint.
    assertThat(resumed.at("/statistics/history").findValues("seconds"))
        .anyMatch(seconds -> seconds.asDouble() == 0.024581122);

    for (JsonNode exchange : Samples.json(Samples.path("routes.json"))) {
      replay(client, exchange);
    }
  }

  private static void replay(Client client, JsonNode exchange) throws IOException {
    String path = exchange.get("path").asText();
    Client.Reply reply =
        client.send(
            exchange.get("method").asText(),
            path,
            exchange.has("upload")
                ? BodyPublishers.ofFile(Samples.path(exchange.get("upload").asText()))
                : BodyPublishers.noBody());

    reply.expect(exchange.get("status").asInt());
    assertThat(reply.headers().firstValue("Content-Type").orElse(""))
        .as(path)
        .startsWith(exchange.get("type").asText());
    if (exchange.has("values")) {
      Samples.assertHasValues(
          Client.parse(reply.text().replaceFirst("^data: ", "")), exchange.get("values"));
    }
    if (exchange.has("fields")) {
      Samples.assertHasFields(reply.json(), exchange.get("fields"));
    }
    for (JsonNode line : exchange.path("lines")) {
      assertThat(reply.text().lines()).as(path).contains(line.asText());
    }
  }
}
