package io.certifront.service.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Prints the daemon's figures under load. Its name keeps it out of the tests, and docs/daemon.md
 * has its command.
 */
class DaemonBenchmark {
  private static final int JOBS = 1000;
  private static final int CLIENTS = 16;

  @Test
  @Timeout(1800)
  void measure(@TempDir Path folder) throws Exception {
    // As the launcher gives them to serve.
    String[] flags = {
      "-XX:MaxRAMPercentage=50", "-XX:FreqInlineSize=120", "-XX:InlineSmallCode=1000"
    };
    try (DaemonProcess daemon = new DaemonProcess(DaemonProcess.java(flags), folder)) {
      Client client = daemon.client();
      for (int batch = 1; batch <= 4; batch++) {
        long before = System.nanoTime();
        solveAtOnce(client, JOBS / 4);
        System.out.printf(
            "%,d jobs: %.1f a second; then %.1f MB of live heap, and %.0f threads%n",
            batch * JOBS / 4,
            JOBS / 4 / ((System.nanoTime() - before) / 1e9),
            liveHeap(daemon, client) / 1e6,
            client.metric("jvm_threads_live_threads"));
      }
      print("two-discs, from submission to result", 200, 0, () -> solve(client));
      String id = client.submitEndless("threads=1024");
      print("status while every core solves", 4000, 5, () -> client.job(id));
      assertThat(client.state(id)).isEqualTo("running");
    }
  }

  private static void solveAtOnce(Client client, int jobs) throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      Callable<Object> job = Executors.callable(() -> solve(client));
      for (Future<Object> done : clients.invokeAll(Collections.nCopies(jobs, job))) {
        done.get();
      }
    } finally {
      clients.shutdown();
    }
  }

  private static void solve(Client client) {
    JsonNode result = client.finish(client.submit("two-discs", ""));
    assertThat(result.get("status").asText()).isEqualTo("proved");
  }

  private static double liveHeap(DaemonProcess daemon, Client client) throws Exception {
    new ProcessBuilder(DaemonProcess.tool("jcmd"), String.valueOf(daemon.process.pid()), "GC.run")
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    return client.metric("jvm_memory_used_bytes{area=\"heap\",id=\"Tenured Gen\"}");
  }

  private static void print(String what, int count, int pauseMillis, Runnable call)
      throws InterruptedException {
    double[] millis = new double[count];
    for (int i = 0; i < count; i++) {
      long before = System.nanoTime();
      call.run();
      millis[i] = (System.nanoTime() - before) / 1e6;
      Thread.sleep(pauseMillis);
    }
    Arrays.sort(millis);
    System.out.printf(
        "%s: median %.1f ms, 99th percentile %.1f ms, most %.1f ms%n",
        what, millis[count / 2], millis[count * 99 / 100], millis[count - 1]);
  }
}
