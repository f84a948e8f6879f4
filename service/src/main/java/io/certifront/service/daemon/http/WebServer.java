package io.certifront.service.daemon.http;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Spelling;
import io.certifront.service.daemon.jobs.JobService;
import io.certifront.service.daemon.jobs.SchedulingPolicy;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.util.JavalinException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;

/** The HTTP server, and its table of routes. */
public final class WebServer implements AutoCloseable {
  private final EventBroadcaster events;
  private final Javalin javalin;
  private final URI address;

  /**
   * Starts to listen.
   *
   * @throws InputException if the address cannot be used
   */
  public WebServer(JobService jobs, ListenSettings access, SchedulingPolicy policy) {
    InetAddress host = resolve(access.host());
    events = new EventBroadcaster(jobs);
    Metrics metrics = new Metrics(jobs, events, policy);
    javalin =
        Javalin.create(
            config -> {
              configure(config);
              config.requestLogger.http(metrics::record);
              config.routes.before(new AccessFilter(access, host.isLoopbackAddress()));
              route(config.routes, new JobRoutes(jobs), new ResultRoutes(jobs), metrics);
            });
    try {
      javalin.start(host.getHostAddress(), access.port());
    } catch (JavalinException failure) {
      events.close();
      throw cannotListen(access, failure);
    }
    address = URI.create("http://" + access.urlHost() + ":" + javalin.port() + "/");
  }

  public URI address() {
    return address;
  }

  /** Each route but those of HEAD, as its method and path, as in "GET /healthz". */
  List<String> routes() {
    return javalin.unsafe.internalRouter.allHttpHandlers().stream()
        .map(parsed -> parsed.endpoint)
        .filter(
            endpoint -> endpoint.method.isHttpMethod() && !endpoint.method.equals(HandlerType.HEAD))
        .map(endpoint -> endpoint.method + " " + endpoint.path)
        .toList();
  }

  @Override
  public void close() {
    events.close();
    javalin.stop();
  }

  private void route(RoutesConfig routes, JobRoutes jobs, ResultRoutes results, Metrics metrics) {
    routes.post("/api/jobs", jobs::submit);
    get(routes, "/api/jobs", jobs::list);
    get(routes, "/api/jobs/{id}", jobs::show);
    routes.delete("/api/jobs/{id}", jobs::delete);
    routes.post("/api/jobs/{id}/cancel", jobs::cancel);
    routes.post("/api/jobs/{id}/refine", jobs::refine);
    routes.post("/api/jobs/{id}/pick", jobs::pick);
    get(routes, "/api/jobs/{id}/pick", results::pick);
    routes.get("/api/jobs/{id}/events", events::subscribe);
    routes.head("/api/jobs/{id}/events", events::describe);
    get(routes, "/api/jobs/{id}/submission", jobs::submission);
    get(routes, "/api/jobs/{id}/result", results::result);
    get(routes, "/api/jobs/{id}/certificate", results::certificate);
    get(routes, "/api/jobs/{id}/csv", results::csv);
    get(routes, "/api/jobs/{id}/report", results::report);
    get(routes, "/api/jobs/{id}/figures", results::figures);
    get(routes, "/", StaticRoutes::dashboard);
    get(routes, "/healthz", context -> Json.send(context, Map.of("status", "ok")));
    get(routes, "/metrics", metrics::scrape);
    get(routes, "/openapi.json", StaticRoutes::openApi);
  }

  /** Left to itself, Javalin answers any HEAD with 200. Jetty drops the body. */
  private static void get(RoutesConfig routes, String path, Handler handler) {
    routes.get(path, handler);
    routes.head(path, handler);
  }

  private static void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    // The processors are the solver's, and most clients are on this machine.
    config.http.compressionStrategy = CompressionStrategy.NONE;
    // Otherwise Jetty takes a header for one that it has seen before in another letter case.
    config.jetty.modifyHttpConfiguration(http -> http.setHeaderCacheCaseSensitive(true));
    ErrorHandlers.install(config);
  }

  private static InetAddress resolve(String host) {
    try {
      return InetAddress.getAllByName(host)[0];
    } catch (UnknownHostException unknown) {
      throw new InputException(
          "--host: " + Spelling.quote(host) + " is not known. Give an address of this machine.");
    }
  }

  private static InputException cannotListen(ListenSettings access, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return new InputException(
        String.format(
            "%s:%d: cannot listen here: %s. Choose another --port or --host.",
            access.urlHost(), access.port(), cause.getMessage()));
  }
}
