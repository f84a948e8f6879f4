package io.certifront.service.daemon.http;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.certifront.service.daemon.jobs.JobService;
import io.certifront.service.daemon.jobs.SchedulingPolicy;
import io.certifront.service.daemon.store.JobState;
import io.javalin.http.Context;
import io.javalin.router.Endpoint;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/** Prometheus metrics. Every label has a few fixed values, none of which a user wrote. */
final class Metrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  Metrics(JobService jobs, EventBroadcaster events, SchedulingPolicy policy) {
    new JvmMemoryMetrics().bindTo(registry);
    new JvmThreadMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
    Map<JobState, Counter> changes = new EnumMap<>(JobState.class);
    for (JobState state : JobState.values()) {
      Gauge.builder("certifront.jobs", () -> jobs.count(state))
          .description("Jobs in each state")
          .tag("state", state.label())
          .register(registry);
      changes.put(
          state,
          Counter.builder("certifront.job.changes")
              .description("Times that a job entered each state")
              .tag("state", state.label())
              .register(registry));
    }
    gauge("certifront.queue.capacity", "Jobs that may wait", policy::queue);
    gauge("certifront.threads.budget", "Threads that may compute", policy::threads);
    gauge("certifront.threads.busy", "Threads that jobs hold", jobs::busyThreads);
    gauge("certifront.event.readers", "Open streams of events", events::readers);
    Timer solving =
        Timer.builder("certifront.job.time")
            .description("Solver time of the jobs that have ended")
            .register(registry);
    jobs.listen(
        job -> {
          requireNonNull(changes.get(job.state())).increment();
          if (job.state().hasEnded()) {
            solving.record((long) (job.progress().seconds() * 1e9), NANOSECONDS);
          }
        });
  }

  void record(Context context, float millis) {
    Endpoint route = context.endpoints().lastHttpEndpoint();
    Timer.builder("http.server.requests")
        .description("Requests, by route and status")
        .tag("method", route == null ? "other" : route.method.name())
        .tag("uri", route == null ? "other" : route.path)
        .tag("status", String.valueOf(context.statusCode()))
        .serviceLevelObjectives(
            Duration.ofMillis(10), Duration.ofMillis(100), Duration.ofSeconds(1))
        .register(registry)
        .record((long) (millis * 1e6), NANOSECONDS);
  }

  void scrape(Context context) {
    context.contentType("text/plain; version=0.0.4; charset=utf-8").result(registry.scrape());
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(registry);
  }
}
