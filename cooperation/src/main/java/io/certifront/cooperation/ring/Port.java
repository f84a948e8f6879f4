package io.certifront.cooperation.ring;

import static java.util.Objects.requireNonNull;

import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.RingBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * One agent's end of the ring. Nothing here blocks: an agent that waited on a full ring would stop
 * reading it, and two such would wait for ever. What does not fit stays in the outbox.
 */
public final class Port {
  private final RingBuffer<Ring.Slot> buffer;
  private final EventPoller<Ring.Slot> poller;
  private final Deque<Message> outbox = new ArrayDeque<>();
  private final Deque<Message> inbox = new ArrayDeque<>();
  private final EventPoller.Handler<Ring.Slot> reader = this::read;

  Port(RingBuffer<Ring.Slot> buffer) {
    this.buffer = buffer;
    poller = buffer.newPoller();
    buffer.addGatingSequences(poller.getSequence());
  }

  public void send(Message message) {
    outbox.add(message);
  }

  /** Whether messages are still waiting for room in the ring. */
  public boolean isBackedUp() {
    return !outbox.isEmpty();
  }

  /** The messages that are not on the ring yet. */
  public List<Message> unsent() {
    return List.copyOf(outbox);
  }

  /** Publishes what fits, and hands over what has arrived. Returns whether anything moved. */
  public boolean exchange(Consumer<Message> receiver) {
    boolean moved = false;
    while (!outbox.isEmpty() && buffer.tryPublishEvent(Port::write, this, outbox.peek())) {
      outbox.remove();
      moved = true;
    }
    try {
      moved |= poller.poll(reader) == EventPoller.PollState.PROCESSING;
    } catch (Exception impossible) {
      throw new IllegalStateException("the reader throws nothing", impossible);
    }
    while (!inbox.isEmpty()) {
      receiver.accept(inbox.remove());
    }
    return moved;
  }

  private static void write(Ring.Slot slot, long sequence, Port sender, Message message) {
    slot.sender = sender;
    slot.message = message;
  }

  private boolean read(Ring.Slot slot, long sequence, boolean endOfBatch) {
    if (slot.sender != this) {
      inbox.add(requireNonNull(slot.message));
    }
    return true;
  }
}
