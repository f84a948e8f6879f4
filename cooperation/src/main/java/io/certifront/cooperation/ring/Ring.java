package io.certifront.cooperation.ring;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import org.jspecify.annotations.Nullable;

/** One ring that every agent both writes and reads, each through its own port. */
public final class Ring {
  private final RingBuffer<Slot> buffer;

  static final class Slot {
    @Nullable Port sender;
    @Nullable Message message;
  }

  /** The number of slots is a power of two. */
  public Ring(int slots) {
    // Pollers never wait, so the strategy is only the one that costs a publisher nothing.
    buffer = RingBuffer.createMultiProducer(Slot::new, slots, new BusySpinWaitStrategy());
  }

  /** A port that gets what all other ports send from now on. */
  public Port open() {
    return new Port(buffer);
  }
}
