package io.certifront.service.daemon.http;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.certifront.service.daemon.jobs.JobService;
import io.certifront.service.daemon.store.JobRecord;
import io.javalin.http.Context;
import jakarta.servlet.ServletOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Server-sent events, from one thread that looks at the jobs. No solver ever writes to a reader,
 * and no reader holds a thread. Javalin's own events block, and ignore a plain curl.
 */
final class EventBroadcaster implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("certifront");
  private static final long PERIOD_MILLIS = 250;

  private final JobService jobs;
  private final Set<EventStream> streams = ConcurrentHashMap.newKeySet();
  private final Semaphore changes = new Semaphore(0);
  private final Thread sender = new Thread(this::send, "certifront-events");

  EventBroadcaster(JobService jobs) {
    this.jobs = jobs;
    jobs.listen(job -> changes.release());
    sender.setDaemon(true);
    sender.start();
  }

  int readers() {
    return streams.size();
  }

  /** Sets the headers of a job's stream, or refuses an unknown job. */
  void describe(Context context) {
    jobs.get(JobRoutes.id(context));
    context.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
  }

  void subscribe(Context context) throws IOException {
    describe(context);
    String id = JobRoutes.id(context);
    ServletOutputStream out = context.res().getOutputStream();
    context.future(
        () -> {
          EventStream stream = new EventStream(id, out);
          out.setWriteListener(stream);
          streams.add(stream);
          changes.release();
          return stream.over.thenRun(() -> streams.remove(stream));
        });
  }

  @Override
  public void close() {
    sender.interrupt();
    streams.forEach(stream -> stream.over.complete(null));
  }

  private void send() {
    try {
      while (true) {
        if (changes.tryAcquire(PERIOD_MILLIS, MILLISECONDS)) {
          changes.drainPermits();
        }
        offerAll();
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void offerAll() {
    Map<String, Optional<JobRecord>> seen = new HashMap<>();
    try {
      for (EventStream stream : streams) {
        stream.offer(seen.computeIfAbsent(stream.id, jobs::find).orElse(null));
      }
    } catch (RuntimeException | OutOfMemoryError failure) {
      LOG.warn("events are delayed: {}", failure.toString());
    }
  }
}
