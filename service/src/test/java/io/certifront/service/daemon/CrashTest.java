package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.certifront.cooperation.checkpoint.CheckpointFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: signals, its log, its lock, and a disk that fills. */
@DisabledOnOs(OS.WINDOWS)
class CrashTest {
  private static final int ROUNDS = Integer.getInteger("certifront.kills", 3);
  private static final String[] BUSY = {
    "--threads", "2", "--turn", "200ms", "--checkpoint-interval", "50ms"
  };

  @TempDir Path folder;

  @Test
  @Timeout(900)
  void killsAtRandomMomentsLoseNoAcceptedJob() throws Exception {
    long seed = System.nanoTime();
    System.out.println("The moments of the kills have the seed " + seed + ".");
    Random random = new Random(seed);
    List<String> accepted = new CopyOnWriteArrayList<>();
    String endless = null;
    long saved = 0;
    for (int round = 0; round < ROUNDS; round++) {
      try (DaemonProcess daemon = new DaemonProcess(folder, BUSY)) {
        Client client = daemon.client();
        String id = endless == null ? client.submitEndless("") : endless;
        endless = id;
        assertThat(client.get("/api/jobs").json().findValuesAsText("id"))
            .containsAll(accepted)
            .contains(id);
        ResultAssertions.holdsForAtoms(client.result(id));
        waitUntil(() -> savedNodes(id) > 0);
        assertThat(savedNodes(id)).as("the work that is kept").isGreaterThanOrEqualTo(saved);
        saved = savedNodes(id);
        Thread load = new Thread(() -> submitUntilItDies(client, accepted));
        load.start();
        Thread.sleep(100 + random.nextInt(1500));
        daemon.kill();
        load.join();
      }
    }
    try (DaemonProcess daemon = new DaemonProcess(folder, BUSY)) {
      Client client = daemon.client();
      assertThat(client.cancel(endless).at("/progress/nodes").asLong()).isPositive();
      ResultAssertions.holdsForAtoms(client.result(endless));
      assertThat(accepted).isNotEmpty();
      for (String id : accepted) {
        JsonNode result = client.finish(id);
        assertThat(result.get("status").asText()).isEqualTo("proved");
        ResultAssertions.holdsForTwoDiscs(result);
      }
    }
  }

  @Test
  void aSignalCheckpointsAndTheLogHasALineForEachChangeAndNoToken() throws Exception {
    String token = Files.writeString(folder.resolve("token"), "s3cret").toString();
    try (DaemonProcess daemon =
        new DaemonProcess(folder, "--token-file", token, "--checkpoint-interval", "1h")) {
      Client client = daemon.client().with("Authorization", "Bearer s3cret");
      try (DaemonProcess second = new DaemonProcess(folder)) {
        assertThat(second.process.waitFor()).isEqualTo(2);
        assertThat(second.log()).contains("another daemon").hasLineCount(1);
      }
      String id = client.submitEndless("name=two%0Alines%22");
      client.raw("GET /?s3cret HTTP/1.1\r\nHost: s3cret s3cret\r\nAuthorization: Bearer s3cret");
      waitUntil(() -> client.nodes(id) > 100);
      assertThat(daemon.terminate()).isZero();
      assertThat(savedNodes(id)).isGreaterThan(100);
      assertThat(daemon.log()).doesNotContain("s3cret");
      assertThat(daemon.log().lines().filter(line -> line.contains("job=" + id)))
          .allMatch(line -> line.contains("name=\"two lines\\\"\""))
          .map(line -> line.replaceAll(".* state=(\\w+) .*", "$1"))
          .containsExactly("queued", "running", "queued");
    }
  }

  @Test
  void aJobThatFindsNoRoomOnTheDiskFailsAlone() throws Exception {
    // No file may pass 4,096 blocks, which is 2 or 4 MB. A write then fails as on a full disk.
    List<String> limited =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 4096; exec \"$@\"", "sh"));
    limited.addAll(DaemonProcess.java("-XX:TieredStopAtLevel=1"));
    try (DaemonProcess daemon = new DaemonProcess(limited, folder, BUSY)) {
      Client client = daemon.client();
      String earlier = client.submit("two-discs", "relative=0.01");
      client.finish(earlier);
      String large = client.submit("two-discs", "relative=0&absolute=1e-12");
      client.events(large);
      assertThat(client.state(large)).isEqualTo("failed");
      assertThat(client.job(large).get("message").asText()).startsWith("Cannot save the");
      assertThat(client.result(large).get("status").asText()).isEqualTo("stopped");
      String padded = Client.example("banana") + "#".repeat(5 << 20);
      assertThat(client.post(padded, "").refusal(507)).contains("disk");
      ResultAssertions.holdsForTwoDiscs(client.result(earlier));
      ResultAssertions.holdsForTwoDiscs(client.finish(client.submit("two-discs", "relative=0.01")));
      assertThat(client.get("/api/jobs").json()).hasSize(3);
    }
  }

  private long savedNodes(String id) {
    Path file = folder.resolve("data/jobs/" + id + "/checkpoint");
    return Files.exists(file) ? CheckpointFile.read(file).earlier().nodes() : 0;
  }

  private static void submitUntilItDies(Client client, List<String> accepted) {
    try {
      for (int job = 0; ; job++) {
        String without = job % 2 == 0 ? "continuation" : "evolution";
        accepted.add(client.submit("two-discs", "relative=0.003&without=" + without));
        Thread.sleep(60);
      }
    } catch (UncheckedIOException | InterruptedException killed) {
      // That is the end of the round.
    }
  }
}
