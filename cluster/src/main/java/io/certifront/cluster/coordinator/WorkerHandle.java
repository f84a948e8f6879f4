package io.certifront.cluster.coordinator;

import com.hazelcast.cluster.Member;
import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.WorkResponse;
import io.certifront.cooperation.checkpoint.Decoder;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A coordinator's dealings with one worker: at most one order at a time, and a rest after one that
 * came to nothing.
 */
final class WorkerHandle {
  private static final long REST_NANOS = 250_000_000;

  /** With the rests, this many take about a minute. */
  private static final int MOST_DECLINED = 240;

  final Member worker;

  private @Nullable CompletableFuture<byte[]> pending;
  private long sentAt;
  private long restsUntil = System.nanoTime();
  private int declined;
  private boolean ignored;
  private boolean gone;
  private @Nullable String fault;

  WorkerHandle(Member worker) {
    this.worker = worker;
  }

  boolean isFree() {
    return pending == null && !gone && fault == null && System.nanoTime() - restsUntil >= 0;
  }

  boolean isGone() {
    return gone;
  }

  void markGone() {
    gone = true;
  }

  /** Why the worker gets no more orders; null while it does. */
  @Nullable String fault() {
    return fault;
  }

  void bar(String cause) {
    fault = "the one at " + ClusterConnection.addressOf(worker) + " " + cause;
  }

  void expect(CompletableFuture<byte[]> reply) {
    pending = reply;
    sentAt = System.nanoTime();
    ignored = false;
  }

  /** Since the last order was sent. */
  long waitedNanos() {
    return System.nanoTime() - sentAt;
  }

  /** The reply to the order that is out will not be read. The worker is busy until it comes. */
  void ignoreReply() {
    ignored = true;
  }

  /**
   * The reply to the order, once; null while there is none. A worker that is lost has declined, and
   * whatever it sends later is never read.
   */
  @Nullable WorkResponse poll(LongConsumer bytes) {
    CompletableFuture<byte[]> sent = pending;
    if (sent == null || !(sent.isDone() || gone)) {
      return null;
    }
    pending = null;
    if (ignored) {
      return null;
    }
    WorkResponse reply = new WorkResponse.Declined();
    if (sent.isDone() && !sent.isCompletedExceptionally()) {
      bytes.accept(sent.join().length);
      reply = Decoder.fromBytes(sent.join(), WorkResponse::read);
    }
    declined = reply instanceof WorkResponse.Declined ? declined + 1 : 0;
    restsUntil = System.nanoTime() + (declined > 0 ? REST_NANOS : 0);
    if (declined > MOST_DECLINED) {
      bar("cannot be reached, or takes no work");
    }
    return reply;
  }
}
