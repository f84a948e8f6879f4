package io.certifront.service.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.service.daemon.store.JobRecord;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One reader of a job's events. Writing never blocks: each event is the job's whole status, so a
 * reader that is not ready loses nothing by missing some.
 */
final class EventStream implements WriteListener {
  private static final byte[] DATA = "data: ".getBytes(UTF_8);
  private static final byte[] HEARTBEAT = ":\n\n".getBytes(UTF_8);

  /** Keeps proxies from closing a quiet stream, and finds out that a reader has left. */
  private static final long HEARTBEAT_NANOS = 10_000_000_000L;

  final String id;
  final CompletableFuture<@Nullable Void> over = new CompletableFuture<>();

  private final ServletOutputStream out;
  private @Nullable JobRecord sent;
  private long sentAt;
  private boolean flushed = true;

  EventStream(String id, ServletOutputStream out) {
    this.id = id;
    this.out = out;
  }

  /** Tells the reader of the job as it is now; null once it is deleted. One thread calls this. */
  void offer(@Nullable JobRecord job) {
    try {
      if (!isReady()) {
        return;
      }
      if (job != null && !job.equals(sent)) {
        sent = job;
        send(event(job));
      } else if (System.nanoTime() - sentAt > HEARTBEAT_NANOS) {
        send(HEARTBEAT);
      }
      if (isReady() && (job == null || job.state().hasEnded())) {
        over.complete(null);
      }
    } catch (IOException | IllegalStateException gone) {
      onError(gone);
    }
  }

  @Override
  public void onWritePossible() {
    // The next offer finds the reader ready.
  }

  @Override
  public void onError(Throwable gone) {
    over.complete(null);
  }

  private boolean isReady() throws IOException {
    if (over.isDone()) {
      return false;
    }
    if (!flushed && out.isReady()) {
      flushed = true;
      out.flush();
    }
    return flushed && out.isReady();
  }

  private void send(byte[] bytes) throws IOException {
    sentAt = System.nanoTime();
    flushed = false;
    out.write(bytes);
  }

  private static byte[] event(JobRecord job) {
    ByteArrayOutputStream event = new ByteArrayOutputStream();
    event.writeBytes(DATA);
    event.writeBytes(Json.bytes(JobJson.of(job)));
    event.write('\n');
    return event.toByteArray();
  }
}
