package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.service.daemon.Daemon;
import io.certifront.service.daemon.http.BearerToken;
import io.certifront.service.daemon.http.ListenSettings;
import io.certifront.service.daemon.jobs.Launcher;
import io.certifront.service.daemon.jobs.SchedulingPolicy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Run jobs as a daemon, with an HTTP API and a dashboard.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Ctrl-C checkpoints the running jobs, and the next start resumes them.",
      "",
      "Examples:",
      "  certifront serve --port 8080 --data jobs",
      "  curl --data-binary @configs/kim.yaml 'localhost:8080/api/jobs?relative=1e-4'"
    })
final class ServeCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Listen on this port; 0 for any that is free. Default: 8080.")
  int port = 8080;

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Keep the jobs here. Default: certifront-data.")
  Path data = Path.of("certifront-data");

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Listen on this address. Any but the default, 127.0.0.1, needs a token.")
  String host = ListenSettings.DEFAULT_HOST;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Require the bearer token in this file, on every route but /healthz.")
  @Nullable Path tokenFile;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Also answer to this name, such as a proxy's. May be repeated.")
  List<String> names = new ArrayList<>();

  @Mixin final PolicyArguments policyArguments = new PolicyArguments();

  @Mixin final ClusterArguments clusterArguments = new ClusterArguments();

  @Override
  public Integer call() throws InterruptedException {
    ListenSettings access =
        new ListenSettings(
            host, port, tokenFile == null ? null : BearerToken.read(tokenFile), names);
    SchedulingPolicy policy = policyArguments.policy();
    CountDownLatch signal = new CountDownLatch(1);
    ShutdownHook.cancelWith(signal::countDown);
    try (Backend backend = clusterArguments.open();
        Daemon daemon = Daemon.start(data, access, policy, launcher(backend))) {
      requireNonNull(spec).commandLine().getOut().println("Listening on " + daemon.address());
      signal.await();
    }
    return 0;
  }

  /** A deterministic job stays here, since a cluster's answers come in any order. */
  private static Launcher launcher(Backend backend) {
    return (problem, options, from) ->
        options.deterministic()
            ? Launcher.LOCAL.start(problem, options, from)
            : backend.start(problem, options, from);
  }
}
