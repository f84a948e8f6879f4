package io.certifront.cooperation.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.cooperation.ring.Ring;
import io.certifront.core.work.StoppedException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgentSchedulerTest {
  private static final int THREADS = 3 * Runtime.getRuntime().availableProcessors() + 1;
  private static final int MESSAGES = 2000;

  /** Sends numbered messages in bursts, and checks that each sender's come in order. */
  private static class Sender implements Agent {
    final int[] received = new int[2 * THREADS];
    private final Port port;
    private final int id;
    private final AtomicInteger finished;
    private int sent;

    Sender(Ring ring, int id, AtomicInteger finished) {
      port = ring.open();
      this.id = id;
      this.finished = finished;
    }

    @Override
    public Port port() {
      return port;
    }

    @Override
    public void receive(Message message) {
      double[] label = ((Message.Bound) message).vectors().get(0);
      assertThat((int) label[1]).isEqualTo(received[(int) label[0]]++);
    }

    @Override
    public boolean work() {
      if (sent == MESSAGES) {
        return false;
      }
      for (int burst = 0; burst < 20; burst++) {
        port.send(new Message.Bound(List.of(new double[] {id, sent++})));
      }
      finished.addAndGet(sent == MESSAGES ? 1 : 0);
      return true;
    }
  }

  @Test
  void eightSlotsAndMoreThreadsThanCoresLoseNoMessage() {
    Ring ring = new Ring(8);
    AtomicInteger finished = new AtomicInteger();
    List<Sender> senders =
        IntStream.range(0, 2 * THREADS).mapToObj(id -> new Sender(ring, id, finished)).toList();
    List<List<Agent>> groups =
        IntStream.range(0, THREADS)
            .mapToObj(group -> List.<Agent>copyOf(senders.subList(2 * group, 2 * group + 2)))
            .toList();

    new AgentScheduler(groups).runUntil(() -> finished.get() == senders.size());

    for (int id = 0; id < senders.size(); id++) {
      int[] expected = new int[senders.size()];
      Arrays.fill(expected, MESSAGES);
      expected[id] = 0;
      assertThat(senders.get(id).received).isEqualTo(expected);
    }
  }

  @Test
  void anAgentThatFailsEndsTheRunThoughOthersWaitOnAFullRing() {
    Ring ring = new Ring(8);
    AtomicInteger finished = new AtomicInteger();
    Agent failing =
        new Sender(ring, 1, finished) {
          @Override
          public void receive(Message message) {
            throw new StackOverflowError("broken");
          }
        };
    AgentScheduler scheduler =
        new AgentScheduler(List.of(List.of(new Sender(ring, 0, finished)), List.of(failing)));

    assertThatThrownBy(() -> scheduler.runUntil(() -> false))
        .isInstanceOf(IllegalStateException.class)
        .hasRootCauseMessage("broken");
  }

  @Test
  void anAgentThatIsStoppedInMidStepEndsTheTurnsAndItsMessagesArrive() {
    Ring ring = new Ring(8);
    AtomicInteger finished = new AtomicInteger();
    Sender listener = new Sender(ring, 0, finished);
    Agent stopped =
        new Sender(ring, 1, finished) {
          @Override
          public boolean work() {
            super.work();
            throw new StoppedException();
          }
        };

    new AgentScheduler(List.of(List.of(stopped, listener))).runUntil(() -> false);

    assertThat(listener.received[1]).isEqualTo(20);
  }

  @Test
  void aFullRingHoldsASenderBackUntilEveryoneHasRead() {
    Ring ring = new Ring(8);
    Port sender = ring.open();
    Port slow = ring.open();
    IntStream.range(0, 12).forEach(i -> sender.send(new Message.Bound(List.of())));
    sender.exchange(message -> {});
    sender.exchange(message -> {});
    assertThat(sender.isBackedUp()).isTrue();

    slow.exchange(message -> {});
    sender.exchange(message -> {});
    assertThat(sender.isBackedUp()).isFalse();
  }
}
