package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.cluster.link.Address;
import io.certifront.cluster.link.HazelcastConfig;
import io.certifront.cluster.worker.Worker;
import io.certifront.core.api.InputException;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "worker",
    description =
        "Lend this machine to a cluster, which solve, compare and serve use by --cluster.",
    sortOptions = false,
    footer = {
      "",
      "A cluster has no authentication and no encryption. Keep it on a trusted network.",
      "Ctrl-C hands back the work in hand, and leaves.",
      "",
      "Example:",
      "  certifront worker --port 5701",
      "  certifront worker --port 5702 --join 127.0.0.1:5701",
      "  certifront solve configs/lennard-jones-5.yaml --cluster 127.0.0.1:5701"
    })
final class WorkerCommand implements Callable<Integer> {
  private static final int MAX_THREADS = 1024;

  @Spec @Nullable CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Listen on this port; 0 takes a free one. Default: 5701.")
  int port = Address.DEFAULT_PORT;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "Listen on this address, by which other machines reach it. Default: 127.0.0.1.")
  String host = "127.0.0.1";

  @Option(
      names = "--join",
      paramLabel = "HOST:PORT",
      description = "Join the cluster of this worker. Default: start a cluster.")
  @Nullable String join;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads that compute at once. Default: one for each processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (port < 0 || port > 65_535) {
      throw new InputException("--port: it must be from 0 to 65535.");
    }
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("--threads: the threads must be from 1 to 1024.");
    }
    Address seed = join == null ? null : Address.parse("--join", join);
    Consumer<String> log = line -> err.println(SourceText.printable(line));
    try (Worker worker =
        Worker.start(HazelcastConfig.version(), new Address(host, port), seed, threads, log)) {
      CountDownLatch signal = new CountDownLatch(1);
      ShutdownHook.cancelWith(signal::countDown);
      out.println(
          "Listening on "
              + worker.address()
              + " with "
              + Numbers.count(threads, "thread")
              + ". The cluster has "
              + Numbers.count(worker.size(), "worker")
              + ".");
      signal.await();
    }
    return 0;
  }
}
