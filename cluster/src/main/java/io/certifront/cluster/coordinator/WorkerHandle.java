package io.certifront.cluster.coordinator;

import com.hazelcast.cluster.Member;
import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.WorkResponse;
import io.certifront.cooperation.checkpoint.Decoder;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A coordinator's link to one worker. It has at most one request out, and waits a while after one
 * that was declined.
 */
final class WorkerHandle {
  private static final long RETRY_NANOS = 250_000_000;

  /** With the waits, this many take about a minute. */
  private static final int MAX_DECLINED = 240;

  final Member worker;

  private @Nullable CompletableFuture<byte[]> pending;
  private long sentAt;
  private long retryAt = System.nanoTime();
  private int declined;
  private boolean ignored;
  private boolean gone;
  private @Nullable String fault;

  WorkerHandle(Member worker) {
    this.worker = worker;
  }

  boolean isFree() {
    return pending == null && !gone && fault == null && System.nanoTime() - retryAt >= 0;
  }

  boolean isGone() {
    return gone;
  }

  void markGone() {
    gone = true;
  }

  /** Why the worker gets no more requests; null while it does. */
  @Nullable String fault() {
    return fault;
  }

  void exclude(String cause) {
    fault = "the one at " + ClusterConnection.addressOf(worker) + " " + cause;
  }

  void expect(CompletableFuture<byte[]> response) {
    pending = response;
    sentAt = System.nanoTime();
    ignored = false;
  }

  /** Since the last request was sent. */
  long waitedNanos() {
    return System.nanoTime() - sentAt;
  }

  /**
   * The response to the request that is out will not be read. The worker is busy until it comes.
   */
  void ignoreResponse() {
    ignored = true;
  }

  /**
   * The response to the request, once; null while there is none. A worker that is lost has
   * declined, and whatever it sends later is never read.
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
    WorkResponse response = new WorkResponse.Declined();
    if (sent.isDone() && !sent.isCompletedExceptionally()) {
      bytes.accept(sent.join().length);
      response = Decoder.fromBytes(sent.join(), WorkResponse::read);
    }
    declined = response instanceof WorkResponse.Declined ? declined + 1 : 0;
    retryAt = System.nanoTime() + (declined > 0 ? RETRY_NANOS : 0);
    if (declined > MAX_DECLINED) {
      exclude("cannot be reached, or takes no work");
    }
    return response;
  }
}
