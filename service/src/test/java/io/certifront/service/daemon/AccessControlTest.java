package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.example;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.certifront.service.daemon.http.BearerToken;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AccessControlTest extends DaemonFixture {
  @Test
  void aPageOfAnotherSiteCanNeitherSubmitNorRead() {
    Client client = daemon.start();
    String own = "http://" + client.address.getAuthority();
    for (String origin :
        List.of("http://other.test", "null", "http://127.0.0.1:1", own + ".test")) {
      Client page = client.with("Origin", origin);
      assertThat(page.post(example("banana"), "").refusal(403)).contains("Origin");
      assertThat(page.get("/api/jobs").refusal(403)).contains("Origin");
      assertThat(page.send("OPTIONS", "/api/jobs").headers().map())
          .doesNotContainKey("access-control-allow-origin");
    }
    client
        .with("Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "script")
        .get("/api/jobs")
        .expect(403);
    client.with("Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document").get("/").expect(200);
    assertThat(client.get("/api/jobs").json()).isEmpty();
    client.with("Origin", own).post(example("banana"), "").expect(201);
  }

  @Test
  void onlyTheDaemonsOwnNamesAreAnswered() throws IOException {
    daemon.names = List.of("Solver.test");
    Client client = daemon.start();
    String request = "GET /api/jobs HTTP/1.1\r\nHost: ";
    for (String host : List.of("other.test", "localhost.other.test:80", "127.0.0.1.other.test")) {
      assertThat(client.raw(request + host + "\r\nOrigin: http://" + host))
          .startsWith("HTTP/1.1 403")
          .contains("--allow-host");
    }
    for (String host : List.of("localhost", "LOCALHOST:9", "[::1]:9", "solver.test")) {
      assertThat(client.raw(request + host)).startsWith("HTTP/1.1 200");
    }
    client.with("Origin", "https://solver.test").get("/api/jobs").expect(200);
  }

  @Test
  void everyRouteButHealthNeedsTheToken() throws IOException {
    daemon.token = BearerToken.read(Files.writeString(folder.resolve("token"), "\uFEFFs3cret\r\n"));
    Client stranger = daemon.start();
    Client owner = stranger.with("Authorization", "Bearer s3cret");
    String id = owner.submit("banana", "");
    for (Map.Entry<String, JsonNode> route :
        owner.get("/openapi.json").json().get("paths").properties()) {
      String path = route.getKey().replace("{id}", id);
      for (String method : List.of("GET", "POST", "DELETE")) {
        if (!path.equals("/healthz")) {
          assertThat(stranger.send(method, path + "?token=s3cret").refusal(401))
              .doesNotContain("s3cret");
        }
      }
    }
    for (String wrong :
        List.of("Bearer s3cre", "Bearer s3crets", "Bearer S3CRET", "Bearer", "s3cret")) {
      Client.Reply reply = stranger.with("Authorization", wrong).get("/metrics").expect(401);
      assertThat(reply.headers().firstValue("WWW-Authenticate").orElseThrow()).startsWith("Bearer");
    }
    assertThat(stranger.raw("GET /healthz/../metrics HTTP/1.1\r\nHost: localhost"))
        .doesNotContain("certifront_");
    assertThat(stranger.with("Accept", "text/html").get("/").expect(401).text())
        .contains("Sign in")
        .doesNotContain(id, "echarts");
    stranger.get("/healthz").expect(200);
    stranger.with("Authorization", "bearer s3cret").get("/api/jobs/" + id).expect(200);
  }
}
