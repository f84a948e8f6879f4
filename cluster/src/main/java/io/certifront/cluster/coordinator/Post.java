package io.certifront.cluster.coordinator;

import com.hazelcast.cluster.Member;
import io.certifront.cluster.link.Reply;
import io.certifront.cooperation.checkpoint.Decoder;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A coordinator's dealings with one worker: at most one order at a time, and a rest after a
 * failure.
 */
final class Post {
  private static final long REST_NANOS = 250_000_000;

  final Member worker;

  private @Nullable CompletableFuture<byte[]> pending;
  private long restsUntil = System.nanoTime();
  private boolean gone;

  Post(Member worker) {
    this.worker = worker;
  }

  boolean isFree() {
    return pending == null && !gone && System.nanoTime() - restsUntil >= 0;
  }

  boolean isGone() {
    return gone;
  }

  void markGone() {
    gone = true;
  }

  void expect(CompletableFuture<byte[]> reply) {
    pending = reply;
  }

  /**
   * The reply to the order, once; null while there is none. A worker that is lost has declined, and
   * whatever it sends later is never read.
   */
  @Nullable Reply poll(LongConsumer bytes) {
    CompletableFuture<byte[]> sent = pending;
    if (sent == null || !(sent.isDone() || gone)) {
      return null;
    }
    pending = null;
    Reply reply = new Reply.Declined();
    if (sent.isDone() && !sent.isCompletedExceptionally()) {
      bytes.accept(sent.join().length);
      reply = Decoder.fromBytes(sent.join(), Reply::read);
    }
    restsUntil = System.nanoTime() + (reply instanceof Reply.Declined ? REST_NANOS : 0);
    return reply;
  }
}
