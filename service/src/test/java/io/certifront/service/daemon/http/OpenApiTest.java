package io.certifront.service.daemon.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.certifront.service.daemon.Client;
import io.certifront.service.daemon.jobs.JobService;
import io.certifront.service.daemon.jobs.Launcher;
import io.certifront.service.daemon.jobs.SchedulingPolicy;
import io.certifront.service.daemon.store.DataFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the API's description to the routes, and to what they send. */
class OpenApiTest {
  private static DataFolder folder;
  private static JobService jobs;
  private static WebServer server;
  private static Client client;
  private static JsonNode description;

  @BeforeAll
  static void start(@TempDir Path data) {
    Duration hour = Duration.ofHours(1);
    SchedulingPolicy policy = new SchedulingPolicy(1, 10, hour, null, hour, hour, null);
    folder = DataFolder.open(data);
    jobs = new JobService(folder, policy, Launcher.LOCAL);
    server =
        new WebServer(
            jobs, new ListenSettings(ListenSettings.DEFAULT_HOST, 0, null, List.of()), policy);
    client = new Client(server.address());
    description = client.get("/openapi.json").expect(200).json();
  }

  @AfterAll
  static void stop() {
    jobs.close();
    server.close();
    folder.close();
  }

  @Test
  void itHasEveryRouteAndNoOtherWithItsStatusAndType() {
    List<String> described = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : description.get("paths").properties()) {
      for (String method : keys(path.getValue())) {
        if (!method.equals("parameters")) {
          String verb = method.toUpperCase(Locale.ROOT);
          described.add(verb + " " + path.getKey());
          checkAnswer(verb, path.getKey(), path.getValue().get(method).get("responses"));
        }
      }
    }
    assertThat(described).containsExactlyInAnyOrderElementsOf(server.routes());
  }

  @Test
  void itsSchemasHaveTheFieldsThatAreSent() {
    String id = client.refine(client.submit("banana", ""), "");
    client.events(id);
    JsonNode schemas = description.at("/components/schemas");
    assertThat(keys(client.job(id))).hasSameElementsAs(keys(schemas.at("/Job/properties")));
    assertThat(keys(client.post("x", "").json()))
        .hasSameElementsAs(keys(schemas.at("/Error/properties")));
    assertThat(keys(client.get("/api/jobs/" + id + "/result").json()))
        .containsAll(keys(schemas.at("/Result/properties")));
    assertThat(description.findValuesAsText("$ref"))
        .isNotEmpty()
        .noneMatch(reference -> description.at(reference.substring(1)).isMissingNode());
  }

  @Test
  void itHasEveryOptionOfASolverSection() {
    String refusal =
        client.post(Client.example("banana"), "zzzzzz=1").json().get("message").asText();
    String keys = refusal.replaceFirst("(?s).*The keys here are (.*?)\\..*", "$1");
    List<String> described = keys(description.at("/components/parameters"));
    assertThat(keys.split(", ", -1))
        .contains("relative")
        .allMatch(key -> described.contains(key) || key.matches("quiet|evolution|search"));
  }

  private static void checkAnswer(String verb, String path, JsonNode responses) {
    String id =
        client.submit("banana", path.endsWith("/certificate") ? "certificate&relative=0.05" : "");
    client.events(id);
    if (path.endsWith("/pick")) {
      id = client.send("POST", path.replace("{id}", id)).json().get("id").asText();
      client.events(id);
    }
    Client.Reply reply =
        verb.equals("POST") && path.equals("/api/jobs")
            ? client.post(Client.example("banana"), "")
            : client.send(verb, path.replace("{id}", id));
    assertThat(reply.status()).as(path).isLessThan(300);
    JsonNode content = responses.required(String.valueOf(reply.status())).path("content");
    String type = reply.headers().firstValue("Content-Type").orElse("");
    assertThat(keys(content)).as(path).allMatch(type::startsWith);
  }

  private static List<String> keys(JsonNode object) {
    return object.propertyStream().map(Map.Entry::getKey).toList();
  }
}
