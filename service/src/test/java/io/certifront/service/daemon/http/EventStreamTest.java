package io.certifront.service.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.service.daemon.store.JobMetadata;
import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.daemon.store.JobState;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class EventStreamTest {
  /** A connection that is full after each flush, until its reader reads. */
  private static final class SlowReader extends ServletOutputStream {
    final ByteArrayOutputStream received = new ByteArrayOutputStream();
    boolean ready = true;

    @Override
    public void write(int value) {
      assertThat(ready).as("a write that would block").isTrue();
      received.write(value);
    }

    @Override
    public void flush() {
      ready = false;
    }

    @Override
    public boolean isReady() {
      return ready;
    }

    @Override
    public void setWriteListener(WriteListener listener) {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void aSlowReaderMissesProgressButNotTheEnd() {
    SlowReader reader = new SlowReader();
    EventStream stream = new EventStream("id", reader);
    JobRecord queued =
        JobRecord.accepted(new JobMetadata("id", "name", Instant.EPOCH, 1, false, null));
    JobRecord finished = queued.in(JobState.FINISHED, "");
    stream.offer(queued);
    stream.offer(queued.in(JobState.RUNNING, ""));
    stream.offer(finished);
    reader.ready = true;
    stream.offer(finished);
    assertThat(stream.over).as("while the last event is under way").isNotDone();
    reader.ready = true;
    stream.offer(finished);
    assertThat(stream.over).isDone();
    assertThat(reader.received.toString(UTF_8))
        .matches("data: .*\"queued\".*\n\ndata: .*\"finished\".*\n\n");
  }
}
