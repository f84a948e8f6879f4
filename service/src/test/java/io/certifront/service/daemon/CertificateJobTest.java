package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.cooperation.api.Solver;
import io.certifront.service.daemon.jobs.Launcher;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class CertificateJobTest extends DaemonFixture {
  @Test
  void aJobThatAsksGetsACertificateWhichOutlivesTheDaemon() throws IOException {
    Client client = daemon.start();
    String plain = client.submit("two-discs", "relative=0.05");
    client.finish(plain);
    assertThat(client.get("/api/jobs/" + plain + "/certificate").refusal(404))
        .contains("certificate=true");
    assertThat(client.post(Client.example("two-discs"), "certificate=a.gz").refusal(400))
        .startsWith("certificate: ");

    String id = client.refine(plain, "certificate");
    client.finish(id);
    assertThat(verify(daemon.start(), id)).contains("with the status proved");
  }

  @Test
  void aJobThatGivesWayAndIsRestartedAndCancelledHasTheCertificateOfItsLastResult()
      throws Exception {
    daemon.turn = Duration.ofMillis(1);
    Client first = daemon.start();
    String id = first.submitEndless("certificate");
    waitUntil(() -> first.nodes(id) > 10);
    first.finish(first.submit("banana", ""));
    first.get("/api/jobs/" + id + "/certificate").expect(404);

    Client second = daemon.start();
    long nodes = second.nodes(id);
    waitUntil(() -> second.nodes(id) > nodes);
    assertThat(second.cancel(id).get("state").asText()).isEqualTo("cancelled");
    assertThat(verify(second, id)).contains("with the status stopped");
  }

  @Test
  void aJobKeepsItsResultIfItsCertificateCannotBeWritten() {
    daemon.launcher =
        (problem, options, from) ->
            Launcher.LOCAL.start(
                problem,
                options.toBuilder().certificate(folder.resolve("gone/proof")).build(),
                from);
    Client client = daemon.start();
    String id = client.submit("two-discs", "relative=0.05&certificate");
    ResultAssertions.holdsForTwoDiscs(client.finish(id));
    assertThat(client.job(id).get("message").asText()).contains("certificate could not be written");
    client.get("/api/jobs/" + id + "/certificate").expect(404);
  }

  private String verify(Client client, String id) throws IOException {
    Path certificate = folder.resolve("download.gz");
    try (InputStream in =
        client.address.resolve("/api/jobs/" + id + "/certificate").toURL().openStream()) {
      Files.copy(in, certificate);
    }
    String result = client.get("/api/jobs/" + id + "/result").text();
    return Solver.verify(Files.writeString(folder.resolve("download.json"), result), certificate);
  }
}
