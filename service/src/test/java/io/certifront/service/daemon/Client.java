package io.certifront.service.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Calls a daemon on loopback, as a script would. */
public final class Client {
  public static final Path CONFIGS = Path.of(System.getProperty("certifront.root"), "configs");

  /** Seven atoms, whose proof takes far longer than any test. */
  private static final String ENDLESS =
      """
      variables:
        x[1..7]: [-1.2, 1.2]
        y[1..7]: [-1.2, 1.2]
        z[1..7]: [-1.2, 1.2]
      define:
        s(i, j): (x[i] - x[j])^2 + (y[i] - y[j])^2 + (z[i] - z[j])^2
      minimize: sum(4*(1/s(i, j)^3 - 0.5)^2 - 1 for i in 1..7 for j in i+1..7)
      """;

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final URI address;
  private final List<String> headers;

  /** A response. */
  public record Reply(int status, HttpHeaders headers, String text) {
    public JsonNode json() {
      return parse(text);
    }

    public Reply expect(int expected) {
      assertThat(status).as(text).isEqualTo(expected);
      return this;
    }

    /** The message of an error with this status. */
    String refusal(int expected) {
      assertThat(expect(expected).headers.firstValue("Content-Type")).contains("application/json");
      return json().required("message").asText();
    }
  }

  /** The headers are names and values in turn. */
  public Client(URI address, String... headers) {
    this.address = address;
    this.headers = List.of(headers);
  }

  Client with(String... otherHeaders) {
    return new Client(address, otherHeaders);
  }

  public Reply send(String method, String path, HttpRequest.BodyPublisher body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address.resolve(path)).method(method, body);
    for (int i = 0; i < headers.size(); i += 2) {
      request.header(headers.get(i), headers.get(i + 1));
    }
    try {
      HttpResponse<String> reply = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Reply(reply.statusCode(), reply.headers(), reply.body());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interruption) {
      throw new IllegalStateException(interruption);
    }
  }

  public Reply send(String method, String path) {
    return send(method, path, HttpRequest.BodyPublishers.noBody());
  }

  public Reply get(String path) {
    return send("GET", path);
  }

  public Reply post(byte[] problem, String query) {
    return send("POST", "/api/jobs?" + query, HttpRequest.BodyPublishers.ofByteArray(problem));
  }

  public Reply post(String problem, String query) {
    return post(problem.getBytes(UTF_8), query);
  }

  /** Sends a request as it is written, and returns all of the response. */
  String raw(String head) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.getOutputStream().write((head + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  /** Submits one of the examples, and returns the job's id. */
  public String submit(String example, String query) {
    return id(post(example(example), query));
  }

  String submitEndless(String query) {
    return id(post(ENDLESS, query));
  }

  public String refine(String id, String query) {
    return id(send("POST", "/api/jobs/" + id + "/refine?" + query));
  }

  JsonNode cancel(String id) {
    return send("POST", "/api/jobs/" + id + "/cancel").expect(200).json();
  }

  public JsonNode job(String id) {
    return get("/api/jobs/" + id).expect(200).json();
  }

  String state(String id) {
    return job(id).get("state").asText();
  }

  long nodes(String id) {
    return job(id).at("/progress/nodes").asLong();
  }

  JsonNode result(String id) {
    return get("/api/jobs/" + id + "/result").expect(200).json();
  }

  /** The job's events, up to its end. */
  public List<JsonNode> events(String id) {
    return get("/api/jobs/" + id + "/events")
        .expect(200)
        .text()
        .lines()
        .filter(line -> line.startsWith("data: "))
        .map(line -> parse(line.substring("data: ".length())))
        .toList();
  }

  /** Waits for the job to finish, and returns its result. */
  JsonNode finish(String id) {
    List<JsonNode> events = events(id);
    JsonNode last = events.get(events.size() - 1);
    assertThat(last.get("state").asText()).as(last.toString()).isEqualTo("finished");
    return result(id);
  }

  /** The sum of the metric's samples whose lines begin like this. */
  double metric(String start) {
    return get("/metrics")
        .expect(200)
        .text()
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .reduce(Double::sum)
        .orElseThrow();
  }

  static String id(Reply created) {
    return created.expect(201).json().get("id").asText();
  }

  public static String example(String name) {
    try {
      return Files.readString(CONFIGS.resolve(name + ".yaml"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException malformed) {
      throw new AssertionError(json, malformed);
    }
  }

  /** The test's own timeout ends a wait that is in vain. */
  static void waitUntil(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(20);
    }
  }
}
