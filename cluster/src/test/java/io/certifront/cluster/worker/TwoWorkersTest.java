package io.certifront.cluster.worker;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.core.MemberLeftException;
import com.hazelcast.internal.cluster.impl.ClusterTopologyChangedException;
import com.hazelcast.map.IMap;
import com.hazelcast.spi.exception.CallerNotMemberException;
import com.hazelcast.spi.exception.PartitionMigratingException;
import com.hazelcast.spi.exception.RetryableException;
import com.hazelcast.spi.exception.RetryableIOException;
import com.hazelcast.spi.exception.TargetNotMemberException;
import com.hazelcast.spi.exception.WrongTargetException;
import io.certifront.cluster.coordinator.RunBatch;
import io.certifront.cluster.link.Address;
import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.HazelcastConfig;
import io.certifront.cluster.link.RequestTask;
import io.certifront.cluster.link.RunDescriptor;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What two workers in this process say to each other, on loopback. */
class TwoWorkersTest {
  private static final Address ANY_PORT = new Address("127.0.0.1", 0);

  private static Worker first;
  private static Worker second;
  private static HazelcastInstance member;

  @BeforeAll
  static void start() {
    first = Worker.start("1.0", ANY_PORT, null, 1, line -> {});
    member = Hazelcast.getAllHazelcastInstances().iterator().next();
    second =
        Worker.start(
            "1.0",
            new Address("127.0.0.2", 0),
            new Address("localhost", first.address().port()),
            1,
            line -> {});
  }

  @AfterAll
  static void stop() {
    second.close();
    first.close();
  }

  @Test
  void aWorkerJoinsByNameAndListensOnAnAddressThatNoInterfaceLists() {
    assertThat(second.size()).isEqualTo(2);
    assertThat(second.address().host()).isEqualTo("127.0.0.2");
    assertThatThrownBy(
            () -> new Address("127.0.0.1", second.address().port()).requireListener(Duration.ZERO))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aRunThatFailsOnOneWorkerIsTriedOnceOnAnother() {
    Model model = Model.of(Problem.parse("{variables: {x: [0, 1]}, minimize: x}"));
    RunDescriptor sound = RunDescriptor.of(model, Options.of(model, Overrides.NONE), List.of());
    RunDescriptor misread = new RunDescriptor(sound.statement(), 0, sound.settings(), List.of());
    List<String> events = new ArrayList<>();
    RunBatch.Client<String> client =
        new RunBatch.Client<>() {
          @Override
          public RunDescriptor descriptor(String run) {
            boolean again = events.contains("sent " + run);
            events.add("sent " + run);
            return again && run.equals("once") ? sound : misread;
          }

          @Override
          public Object kind(String run) {
            return run;
          }

          @Override
          public Duration warmUp() {
            return Duration.ZERO;
          }

          @Override
          public void solved(String run, String json, double seconds) {
            events.add("solved " + run);
          }

          @Override
          public void failed(String run, String cause) {
            events.add("failed " + run);
          }
        };

    try (ClusterConnection cluster = ClusterConnection.connect("1.0", first.address());
        RunBatch<String> batch = new RunBatch<>(cluster, List.of("once", "always"), client)) {
      while (!batch.isDone()) {
        batch.advance();
      }
    }

    assertThat(events)
        .containsExactlyInAnyOrder(
            "sent once", "sent once", "solved once", "sent always", "sent always", "failed always");
  }

  @Test
  void aCallThatFailsOnTheOtherIsAnswered() {
    Member other =
        member.getCluster().getMembers().stream()
            .filter(each -> !each.localMember())
            .findFirst()
            .orElseThrow();

    Future<byte[]> response =
        member
            .getExecutorService(HazelcastConfig.REQUESTS)
            .submitToMember(new RequestTask(new byte[0]), other);

    assertThatThrownBy(() -> response.get(30, SECONDS)).isInstanceOf(ExecutionException.class);
  }

  @Test
  void theReasonsToTryAgainArriveAsWhatTheyWere() {
    for (Throwable sent :
        List.of(
            new WrongTargetException("why"),
            new PartitionMigratingException("why"),
            new TargetNotMemberException("why"),
            new CallerNotMemberException("why"),
            new ClusterTopologyChangedException("why"),
            new MemberLeftException("why"),
            new HazelcastInstanceNotActiveException("why"))) {
      assertThat(carried(sent)).hasSameClassAs(sent).hasMessageEndingWith("why");
    }
    assertThat(carried(new RetryableIOException("why"))).isInstanceOf(RetryableException.class);
  }

  @Test
  void anyOtherFailureArrivesAsText() {
    assertThat(carried(new ArithmeticException("why")))
        .isExactlyInstanceOf(HazelcastException.class)
        .hasMessage("java.lang.ArithmeticException: why");
  }

  private static Throwable carried(Throwable sent) {
    IMap<String, Throwable> map = member.getMap("failures");
    map.set("sent", sent);
    return map.get("sent");
  }
}
