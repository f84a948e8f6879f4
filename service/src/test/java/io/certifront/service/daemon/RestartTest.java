package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.InputException;
import io.certifront.service.daemon.jobs.Launcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** What a daemon makes of the folder that the last one left. */
class RestartTest extends DaemonFixture {
  @Test
  void aRunningJobResumesAndAQueuedOneRuns() throws InterruptedException {
    Client first = daemon.start();
    String running = first.submitEndless("");
    String queued = first.submit("two-discs", "");
    waitUntil(() -> first.nodes(running) > 500);
    List<Long> inherited = new CopyOnWriteArrayList<>();
    daemon.launcher =
        (problem, options, from) -> {
          inherited.add(from == null ? 0 : from.earlier().nodes());
          return Launcher.LOCAL.start(problem, options, from);
        };
    Client second = daemon.start();
    ResultAssertions.holdsForTwoDiscs(second.finish(queued));
    waitUntil(() -> inherited.size() == 2);
    assertThat(inherited.get(1)).isGreaterThan(500);
    waitUntil(() -> second.nodes(running) > inherited.get(1));
    ResultAssertions.holdsForAtoms(second.result(running));
  }

  @Test
  void theTimeLimitCountsTheTurnsBeforeARestart() throws InterruptedException {
    Client first = daemon.start();
    String id = first.submitEndless("time-limit=100s");
    waitUntil(() -> first.job(id).at("/progress/seconds").asDouble() > 0.1);
    CompletableFuture<Double> total = new CompletableFuture<>();
    daemon.launcher =
        (problem, options, from) -> {
          total.complete(from.earlier().seconds() + options.timeLimit().toNanos() / 1e9);
          return Launcher.LOCAL.start(problem, options, from);
        };
    daemon.start();
    assertThat(total.join()).isCloseTo(100, within(1e-6));
  }

  @Test
  void aDamagedCheckpointCostsTheWorkAndNotTheJob() throws Exception {
    Client first = daemon.start();
    String id = first.submitEndless("");
    daemon.close();
    Files.writeString(daemon.folderOf(id).resolve("checkpoint"), "damaged");
    Path draft = Files.createFile(daemon.folderOf(id).resolve("half-written"));
    Path orphan = Files.createDirectory(daemon.folderOf("0123456789abcdef"));
    Path foreign = Files.createFile(daemon.folderOf("notes.txt"));
    Client second = daemon.start();
    waitUntil(() -> second.nodes(id) > 200 && !Files.exists(draft));
    ResultAssertions.holdsForAtoms(second.result(id));
    assertThat(orphan).doesNotExist();
    assertThat(foreign).exists();
  }

  @Test
  void aJobThatKeepsKillingTheDaemonFailsAndItsNeighbourDoesNot() throws Exception {
    Client first = daemon.start();
    String culprit = first.submitEndless("name=culprit");
    String neighbour = first.submit("two-discs", "");
    daemon.execute("UPDATE jobs SET state = 'RUNNING', crashes = iif(name = 'culprit', 7, 2)");
    Client second = daemon.start();
    assertThat(second.state(culprit)).isEqualTo("failed");
    assertThat(second.job(culprit).get("message").asText()).contains("died 8 times");
    ResultAssertions.holdsForAtoms(second.result(culprit));
    ResultAssertions.holdsForTwoDiscs(second.finish(neighbour));
  }

  @Test
  void aCancelOutlivesACrashThatComesBeforeTheJobHasStopped() throws Exception {
    Client first = daemon.start();
    String id = first.submitEndless("");
    first.cancel(id);
    daemon.execute("UPDATE jobs SET state = 'RUNNING', ended = NULL");

    assertThat(daemon.start().state(id)).isEqualTo("cancelled");
  }

  @Test
  void suspectsRunOneAtATime() throws Exception {
    daemon.threads = 2;
    Client first = daemon.start();
    first.submitEndless("");
    first.submitEndless("");
    daemon.execute("UPDATE jobs SET state = 'RUNNING', crashes = 2");
    Client second = daemon.start();
    waitUntil(() -> !second.get("/api/jobs?state=running").json().isEmpty());
    second.finish(second.submit("banana", ""));
    assertThat(second.get("/api/jobs?state=queued").json()).hasSize(1);
  }

  @Test
  void aDatabaseOfALaterVersionOrADamagedOneIsRefusedAndLeftAlone() throws Exception {
    daemon.start();
    daemon.execute("PRAGMA user_version = 2");
    Path database = daemon.data.resolve("jobs.db");
    byte[] later = Files.readAllBytes(database);
    assertThatThrownBy(daemon::start)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("jobs.db", "version 2", "Upgrade");
    assertThat(database).hasBinaryContent(later);
    Files.writeString(database, "These are some notes.");
    assertThatThrownBy(daemon::start)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(daemon.data.toString(), "not a database");
    assertThat(database).hasContent("These are some notes.");
  }
}
