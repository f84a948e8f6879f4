package io.certifront.cluster.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import io.certifront.cluster.coordinator.WorkDispatcher;
import io.certifront.cluster.link.Address;
import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.HazelcastConfig;
import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import io.certifront.core.model.Model;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.result.RunStatistics;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A worker in this process, on loopback. */
class WorkerTest {
  private static final Address ANY_PORT = new Address("127.0.0.1", 0);
  private static final AtomicBoolean DESERIALISED = new AtomicBoolean();

  private static Worker worker;
  private static ClusterConnection cluster;

  private static final class Probe implements Callable<String>, Serializable {
    private static final long serialVersionUID = 1;

    private void readObject(ObjectInputStream in) {
      DESERIALISED.set(true);
    }

    @Override
    public String call() {
      return "ran";
    }
  }

  @BeforeAll
  static void start() {
    worker = Worker.start("1.0", ANY_PORT, null, 2, line -> {});
    cluster = ClusterConnection.connect("1.0", worker.address());
  }

  @AfterAll
  static void stop() {
    cluster.close();
    worker.close();
  }

  @Test
  void itLooksForNobodyAndBindsOnlyItsAddress() {
    HazelcastInstance member = Hazelcast.getAllHazelcastInstances().iterator().next();
    JoinConfig join = member.getConfig().getNetworkConfig().getJoin();

    assertThat(join.getMulticastConfig().isEnabled()).isFalse();
    assertThat(join.isAutoDetectionEnabled()).isFalse();
    assertThat(join.getTcpIpConfig().getMembers()).isEmpty();
    assertThat(member.getConfig().getProperty("hazelcast.phone.home.enabled")).isEqualTo("false");
    assertThat(member.getConfig().getProperty("hazelcast.socket.bind.any")).isEqualTo("false");
    assertThat(worker.address().host()).isEqualTo("127.0.0.1");
    assertThat(
            HazelcastConfig.client("1.0", worker.address())
                .getNetworkConfig()
                .isAutoDetectionEnabled())
        .isFalse();
  }

  @Test
  void itDeserialisesNoJavaObject() {
    HazelcastInstance client = HazelcastClient.getAllHazelcastClients().iterator().next();

    assertThatThrownBy(
            () -> client.getExecutorService(HazelcastConfig.REQUESTS).submit(new Probe()).get())
        .hasStackTraceContaining("not allowed");
    assertThat(DESERIALISED).isFalse();
  }

  @Test
  void aWorkerOfAnotherVersionIsRefused() {
    assertThatThrownBy(() -> Worker.start("1.1", ANY_PORT, worker.address(), 1, line -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no cluster of Certifront 1.1");
    assertThat(worker.size()).isEqualTo(1);
  }

  @Test
  void aPortThatIsTakenIsRefused() {
    assertThatThrownBy(() -> Worker.start("1.0", worker.address(), null, 1, line -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot listen here");
  }

  @Test
  void aRunKeepsToItsNodeLimitAndGoesOnFromItsCheckpoint() {
    RunCoordinator begun = solve("kim", Settings.defaults().withNodeLimit(100), null);
    assertThat(begun.await().statistics().nodes()).isEqualTo(100);
    assertThat(begun.await().status()).isEqualTo(Status.STOPPED);

    Result ended = solve("kim", Settings.defaults(), begun.snapshot().checkpoint()).await();

    assertThat(ended.status()).isEqualTo(Status.PROVED);
    assertThat(ended.curves()).isNotEmpty();
    assertThat(((RunStatistics) ended.statistics()).parts())
        .extracting(PartStatistics::name)
        .contains("evolution", "continuation");
    assertThat(ended.statistics().nodes()).isLessThan(2500);
  }

  @Test
  void aWorkerThatFailsCostsNoResult() {
    Problem problem = Problem.read(config("kim"));
    Options valid = Options.of(Model.of(problem), Overrides.NONE);
    // No file can ask for no threads, so the worker fails as it reads the settings.
    Options options =
        new Options(
            valid.relative(),
            valid.absolute(),
            0,
            null,
            valid.nodeLimit(),
            valid.memoryLimit(),
            0,
            1,
            false,
            false,
            false,
            null,
            valid.without(),
            valid.preset(),
            valid.evolution(),
            valid.search());

    Result result = WorkDispatcher.start(cluster, problem, options, null).await();

    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.reason()).startsWith("No worker could go on: the one at " + worker.address());
    assertThat(result.bound()).isNotEmpty();
  }

  @Test
  void aPavingHoldsTheParetoSet() {
    Result result = solve("two-discs", Settings.defaults().withPaving(0.01), null).await();

    assertThat(result.status()).isEqualTo(Status.PROVED);
    for (double[] x : result.curves().get(0).arcs().get(0).x()) {
      assertThat(result.paving())
          .anyMatch(
              box ->
                  IntStream.range(0, 2)
                      .allMatch(
                          i ->
                              box.get(i).low() - 1e-9 <= x[i] && x[i] <= box.get(i).high() + 1e-9));
    }
  }

  @Test
  void theBlocksOfASeparableProblemTravelWithTheirRoot() {
    Problem problem = Problem.read(config("michalewicz"), Map.of("n", "50"));
    Options options =
        Options.of(Model.of(problem), Settings.defaults().withRelative(0).overrides());

    Result result = WorkDispatcher.start(cluster, problem, options, null).await();

    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.bound().get(0)[0]).isCloseTo(-49.6248323183, within(2e-8));
  }

  @Test
  void branchAndCutFindsTheOptimumThatEnumerationGives() {
    Problem problem =
        Problem.parse(
            """
        variables: {"x[1..10]": {bounds: [0, 1], type: integer}}
        maximize: sum((13 + 2*i)*x[i] for i in 1..10)
        constraints: ["sum((3 + 2*i)*x[i] for i in 1..10)^2 + sum(i*x[i]^2 for i in 1..10) <= 3800"]
        solver: {search: {sparse-lp: on}, without: [evolution]}
        """);
    double optimum = 0;
    for (int choice = 0; choice < 1 << 10; choice++) {
      int value = 0;
      int weight = 0;
      int extra = 0;
      for (int i = 1; i <= 10; i++) {
        int x = (choice >> (i - 1)) & 1;
        value += (13 + 2 * i) * x;
        weight += (3 + 2 * i) * x;
        extra += i * x;
      }
      optimum = weight * weight + extra <= 3800 ? Math.max(optimum, value) : optimum;
    }
    Options options = Options.of(Model.of(problem), Overrides.NONE);

    Result result = WorkDispatcher.start(cluster, problem, options, null).await();

    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.bound().get(0)[0]).isBetween(optimum, optimum + 1e-3);
    assertThat(((RunStatistics) result.statistics()).parts())
        .extracting(PartStatistics::name)
        .contains("sparse-lp");
  }

  @Test
  void theOtherFormulationProvesWhatTheFirstCannotBound() {
    Problem problem =
        Problem.parse(
            """
            variables: {x: [0, inf], y: [0, inf]}
            minimize: 3*x - 2*y
            constraints: [y - x <= 1, 2*y - 3*x <= 5]
            solver: {node-limit: 200000}
            """);
    Options options = Options.of(Model.of(problem), Overrides.NONE);
    Result result = WorkDispatcher.start(cluster, problem, options, null).await();
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.bound().get(0)[0]).isBetween(-2 - 4e-6, -2.0);
    assertThat(((RunStatistics) result.statistics()).messages().get("racedUnits")).isPositive();
  }

  private static RunCoordinator solve(String name, Settings settings, Checkpoint from) {
    Problem problem = Problem.read(config(name));
    return WorkDispatcher.start(
        cluster, problem, Options.of(Model.of(problem), settings.overrides()), from);
  }

  private static Path config(String name) {
    return Path.of(System.getProperty("certifront.root"), "configs", name + ".yaml");
  }
}
