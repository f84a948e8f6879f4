package io.certifront.benchmarks.micro;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.cooperation.ring.Ring;
import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.infra.Blackhole;

/** One message, from one agent to two others that share its lane, so with no contention. */
@OperationsPerInvocation(Micro.INPUTS)
public class RingBenchmark extends Micro {
  private final Ring ring = new Ring(INPUTS);
  private final Port sender = ring.open();
  private final Port first = ring.open();
  private final Port second = ring.open();
  private final Message message = new Message.Bound(List.of());

  @Benchmark
  public void broadcast(Blackhole sink) {
    Consumer<Message> receiver = sink::consume;
    for (int i = 0; i < INPUTS; i++) {
      sender.send(message);
      sender.exchange(receiver);
      first.exchange(receiver);
      second.exchange(receiver);
    }
  }
}
