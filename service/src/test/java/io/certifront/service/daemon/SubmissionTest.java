package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.example;
import static io.certifront.service.daemon.Client.id;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a body and a query may hold, and how what they may not is refused. */
class SubmissionTest {
  private static final String PARABOLA =
      """
      parameters: {a: 1, b: 2}
      variables: {größe: [-9, 9]}
      minimize: (größe - a)² + b
      solver:
        Relative: 1e-2
        seed: 7
        search: {relaxation: off, order: oc1}
      """;

  private static EmbeddedDaemon daemon;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path folder) {
    daemon = new EmbeddedDaemon(folder);
    client = daemon.start();
  }

  @AfterAll
  static void stop() {
    daemon.close();
  }

  @Test
  void aJobEndsWithAProofInEveryForm() {
    Client.Reply created = client.post(example("two-discs"), "name=discs");
    String path = created.headers().firstValue("Location").orElseThrow();
    JsonNode result = client.finish(id(created));
    ResultAssertions.holdsForTwoDiscs(result);
    JsonNode job = client.get(path).json();
    assertThat(job.get("status").asText()).isEqualTo("proved");
    assertThat(job.get("gap")).isEqualTo(result.get("gap"));
    assertThat(job.at("/progress/points").asInt()).isEqualTo(result.get("points").size());
    assertThat(client.get(path + "/csv").text().lines()).hasSize(result.get("points").size() + 1);
    assertThat(client.get(path + "/report").text()).contains("<h1>discs</h1>", "Proved.");
    assertThat(client.get("/api/jobs?limit=1").json()).containsExactly(job);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-8, \uFEFF", "UTF-16LE, \uFEFF", "UTF-16BE, ''", "windows-1252, ''"})
  void aBodyReadsAsAFileDoesWhateverItsType(String charset, String mark) {
    byte[] body = (mark + PARABOLA.replace("\n", "\r\n")).getBytes(Charset.forName(charset));
    Client curl = client.with("Content-Type", "application/x-www-form-urlencoded");
    JsonNode result = client.finish(id(curl.post(body, "")));
    assertThat(result.at("/variables/0").asText()).isEqualTo("größe");
    assertThat(result.at("/points/0/f/0/1").asDouble()).isBetween(2.0, 2.03);
  }

  @Test
  void minibexIsKnownByItsText() {
    String text = "constants\n c = 1;\nvariables\n x in [0, 9];\nminimize (x - 2)^2 + c;\n";
    String id = id(client.post(text, "set=c=3"));
    assertThat(client.finish(id).at("/points/0/f/0/1").asDouble()).isCloseTo(3, within(1e-5));
    client.get("/api/jobs/" + id + "/report").expect(200);
  }

  @Test
  void theQueryOverridesTheFileKeyByKey() {
    String query =
        "set=a%3D3&set.b=0.50&relative=1e-7&absolute=1e-9&equality_tolerance=0.25&time-limit=9m"
            + "&node-limit=99999&deterministic&quiet=true&without=evolution&without=continuation"
            + "&pave=0.5&preset=default&threads=64&search.order=oc2&evolution.population=12";
    JsonNode result = client.finish(id(client.post(PARABOLA, query)));
    assertThat(result.get("parameters").toString()).isEqualTo("{\"a\":\"3\",\"b\":\"0.50\"}");
    assertThat(result.at("/points/0/x/0").asDouble()).isCloseTo(3, within(1e-3));
    assertThat(result.get("paving")).isNotEmpty();
    assertThat(result.get("settings").toString())
        .contains("\"relative\":1.0E-7", "\"absolute\":[1.0E-9]", "\"equality-tolerance\":0.25")
        .contains("\"time-limit\":\"540000ms\"", "\"node-limit\":99999", "\"deterministic\":true")
        .contains("\"without\":[\"evolution\",\"continuation\"]", "\"threads\":1")
        .contains("\"order\":\"oc2\"", "\"population\":12")
        .contains("\"seed\":7", "\"relaxation\":\"off\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "relativ=1 | Did you mean 'relative'?",
        "relative=tight | relative: expected a number",
        "threads=0 | from 1 to 1024",
        "search.ordr=oc2 | Did you mean 'order'?",
        "absolute=1.0,2.0 | 2 values were given",
        "absolute=0,001 | decimal comma",
        "relative=0,01 | decimal comma",
        "time-limit=1,5m | decimal comma",
        "set=a=0,5 | decimal comma",
        "set=c=1 | no parameter 'c'",
        "set=a | NAME=VALUE",
        "output=front.json | no file and no host",
        "checkpoint=state | no file and no host",
        "Resume=state | no file and no host",
        "cluster=127.0.0.1:1 | no file and no host",
      })
  void aWrongOptionIsRefusedByName(String query, String message) {
    Client.Reply reply = client.post(PARABOLA, query);
    assertThat(reply.refusal(400)).contains(message);
    assertThat(reply.json().has("line")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"output", "csv", "report", "checkpoint", "resume", "cluster"})
  void aProblemCanNameNoFileAndNoHost(String key) {
    assertThat(client.post(PARABOLA + "  " + key + ": here\n", "").refusal(400)).contains(key);
  }

  @Test
  void aMistakeHasItsLineAndColumnAndLeavesNoJob() {
    int jobs = client.get("/api/jobs").json().size();
    Client.Reply reply = client.post(PARABOLA.replace("(größe", "(grüße"), "");
    assertThat(reply.refusal(400)).contains("Did you mean 'größe'?");
    assertThat(reply.json().get("line").asInt()).isEqualTo(3);
    assertThat(reply.json().get("column").asInt()).isEqualTo(12);
    assertThat(client.post("", "").refusal(400)).contains("empty");
    assertThat(client.get("/api/jobs").json()).hasSize(jobs);
  }

  @Test
  void curlsOtherWaysToSendAFileAreToldTheRightOne() {
    Client joined = client.with("Content-Type", "application/x-www-form-urlencoded");
    assertThat(joined.post(PARABOLA.replace("\n", ""), "").refusal(400)).contains("--data-binary");
    Client form = client.with("Content-Type", "multipart/form-data; boundary=b");
    assertThat(form.post(PARABOLA, "").refusal(400)).contains("--data-binary");
  }

  @Test
  void anOversizedBodyIsRefusedHoweverItComes() throws IOException {
    String declared = "POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99999999999";
    assertThat(client.raw(declared)).as("before any is sent").startsWith("HTTP/1.1 413");
    byte[] body = new byte[40 << 20];
    assertThat(client.post(body, "").refusal(413)).contains("16 MB");
    HttpRequest.BodyPublisher chunked =
        HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body));
    assertThat(client.send("POST", "/api/jobs", chunked).refusal(413)).contains("16 MB");
  }

  @Test
  void whatDoesNotExistIsAnErrorInJson() throws IOException {
    for (String route : List.of("", "/result", "/report", "/csv", "/events", "/figures")) {
      assertThat(client.get("/api/jobs/'%20OR%201=1" + route).refusal(404)).contains("no job");
    }
    assertThat(client.send("POST", "/api/jobs/0/cancel").refusal(404)).contains("no job '0'");
    assertThat(client.send("POST", "/api/jobs/0/refine").refusal(404)).contains("no job '0'");
    assertThat(client.send("DELETE", "/api/jobs/0").refusal(404)).contains("no job '0'");
    assertThat(client.get("/api/job").refusal(404)).contains("GET /api/job");
    assertThat(client.send("PUT", "/api/jobs").refusal(405)).contains("GET, POST");
    assertThat(client.get("/api/jobs?state=done").refusal(400)).contains("finished");
    assertThat(client.raw("GET /%zz HTTP/1.1\r\nHost: localhost"))
        .contains(" 400 ", "{\"message\":");
  }

  @Test
  void aUsersTextStaysText() {
    String name = "</h1><script>'); DROP TABLE jobs; --\r\nX: \"";
    String id = id(client.post(PARABOLA, "name=" + URLEncoder.encode(name, UTF_8)));
    client.finish(id);
    assertThat(client.job(id).get("name").asText()).isEqualTo(name);
    assertThat(client.get("/api/jobs/" + id + "/report").text()).doesNotContain("</h1><script>");
    client.get("/DROP");
    assertThat(client.get("/metrics").text()).doesNotContain("DROP", id);
  }
}
