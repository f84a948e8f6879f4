package io.certifront.cluster.worker;

import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.cluster.MembershipListener;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import io.certifront.cluster.link.Address;
import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.HazelcastConfig;
import io.certifront.core.api.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lends this machine to a cluster, until it is closed. */
public final class Worker implements AutoCloseable {
  private static final Duration JOIN_TIMEOUT = Duration.ofSeconds(8);

  private final RequestHandler handler;
  private final HazelcastInstance member;

  private Worker(RequestHandler handler, HazelcastInstance member) {
    this.handler = handler;
    this.member = member;
  }

  /**
   * Starts a cluster, or joins one.
   *
   * @param own where to listen; port 0 takes a free one
   * @param log gets a line for each change in the cluster, and for each run
   * @throws InputException if it cannot listen there, or there is no cluster of this version to
   *     join
   */
  public static Worker start(
      String version, Address own, @Nullable Address join, int threads, Consumer<String> log) {
    InetSocketAddress bind = usable(own);
    Address seed = null;
    if (join != null) {
      if (join.port() == bind.getPort() && join.resolve().equals(bind.getAddress())) {
        throw new InputException(
            join + ": this is the worker's own address. Give it another --port.");
      }
      seed = join.requireListener(JOIN_TIMEOUT);
      // Left to itself, a member that is refused would start a cluster of its own.
      ClusterConnection.connect(version, seed).close();
    }
    RequestHandler handler = new RequestHandler(threads, log);
    HazelcastInstance member;
    try {
      member =
          Hazelcast.newHazelcastInstance(
              HazelcastConfig.member(version, bind, seed, handler::serve));
    } catch (RuntimeException failure) {
      handler.close();
      throw new InputException(own + ": the worker could not start: " + failure.getMessage());
    }
    if (join != null && member.getCluster().getMembers().size() == 1) {
      member.getLifecycleService().terminate();
      handler.close();
      throw new InputException(
          join
              + ": this cluster could not be joined. Its workers must reach "
              + own
              + "; see --host.");
    }
    handler.open(member);
    member.getCluster().addMembershipListener(new MembershipLog(log));
    return new Worker(handler, member);
  }

  public Address address() {
    return ClusterConnection.addressOf(member.getCluster().getLocalMember());
  }

  /** How many workers the cluster has. */
  public int size() {
    return member.getCluster().getMembers().size();
  }

  /** Hands back its current work, and leaves. */
  @Override
  public void close() {
    handler.close();
    member.shutdown();
  }

  private static InetSocketAddress usable(Address own) {
    InetAddress host = own.resolve();
    if (host.isAnyLocalAddress()) {
      throw new InputException(
          own + ": name the one address by which the other machines reach this one.");
    }
    try (ServerSocket trial = new ServerSocket(own.port(), 1, host)) {
      return new InetSocketAddress(host, trial.getLocalPort());
    } catch (IOException failure) {
      throw new InputException(
          own
              + ": cannot listen here: "
              + failure.getMessage()
              + ". Choose another --port or --host.");
    }
  }

  private record MembershipLog(Consumer<String> log) implements MembershipListener {
    @Override
    public void memberAdded(MembershipEvent event) {
      note(event, "joined");
    }

    @Override
    public void memberRemoved(MembershipEvent event) {
      note(event, "left");
    }

    private void note(MembershipEvent event, String change) {
      log.accept(
          "The worker at "
              + ClusterConnection.addressOf(event.getMember())
              + " "
              + change
              + ". Workers: "
              + event.getMembers().size()
              + ".");
    }
  }
}
