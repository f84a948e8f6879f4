package io.certifront.cluster.link;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.cluster.Member;
import com.hazelcast.config.ListenerConfig;
import com.hazelcast.core.ExecutionCallback;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.IExecutorService;
import com.hazelcast.core.LifecycleEvent;
import com.hazelcast.core.LifecycleListener;
import com.hazelcast.map.IMap;
import com.hazelcast.topic.ITopic;
import io.certifront.cooperation.checkpoint.Encoder;
import io.certifront.core.api.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A connection to a cluster's workers. Once it is made, nothing here blocks or throws. */
public final class ClusterConnection implements AutoCloseable {
  private static final Duration LISTENER_TIMEOUT = Duration.ofSeconds(2);
  private static final Duration HANDSHAKE_TIMEOUT = Duration.ofSeconds(6);

  /** A descriptor is read within moments. This only clears up after a coordinator that was lost. */
  private static final Duration DESCRIPTOR_LIFETIME = Duration.ofMinutes(10);

  private final HazelcastInstance client;
  private final IExecutorService executor;
  private final IMap<String, byte[]> descriptors;
  private final ITopic<byte[]> topic;
  private final List<CompletableFuture<?>> pendingEnds = new ArrayList<>();
  private volatile boolean connected = true;

  private ClusterConnection(HazelcastInstance client) {
    this.client = client;
    executor = client.getExecutorService(HazelcastConfig.REQUESTS);
    descriptors = client.getMap(HazelcastConfig.DESCRIPTORS);
    topic = client.getTopic(HazelcastConfig.BROADCASTS);
    client.getLifecycleService().addLifecycleListener(this::follow);
  }

  /** Throws an {@link InputException} within seconds, unless a cluster of this version is there. */
  public static ClusterConnection connect(String version, Address address) {
    address.requireListener(LISTENER_TIMEOUT);
    CompletableFuture<Boolean> accepted = new CompletableFuture<>();
    ClientConfig config = HazelcastConfig.client(version, address);
    LifecycleListener listener =
        event -> {
          if (event.getState() == LifecycleEvent.LifecycleState.CLIENT_CONNECTED) {
            accepted.complete(true);
          }
        };
    HazelcastInstance client =
        HazelcastClient.newHazelcastClient(config.addListenerConfig(new ListenerConfig(listener)));
    if (!accepted
        .completeOnTimeout(false, HANDSHAKE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
        .join()) {
      client.getLifecycleService().terminate();
      throw HazelcastConfig.refusal(address, version);
    }
    try {
      return new ClusterConnection(client);
    } catch (HazelcastException | IllegalStateException lost) {
      client.getLifecycleService().terminate();
      throw new InputException(address + ": the cluster stopped answering: " + lost.getMessage());
    }
  }

  public static Address addressOf(Member member) {
    return new Address(member.getAddress().getHost(), member.getAddress().getPort());
  }

  /** None while the cluster is out of reach. */
  public Set<Member> workers() {
    return connected ? client.getCluster().getMembers() : Set.of();
  }

  /** The bytes of the worker's {@link WorkResponse}. It fails if the worker is lost. */
  public CompletableFuture<byte[]> send(Member worker, byte[] request) {
    return attempt(
        () -> {
          CompletableFuture<byte[]> response = new CompletableFuture<>();
          executor.submitToMember(new RequestTask(request), worker, new Completion(response));
          return response;
        });
  }

  public CompletableFuture<Void> putDescriptor(String run, RunDescriptor descriptor) {
    return attempt(
        () ->
            descriptors.setAsync(
                run,
                Encoder.toBytes(descriptor, RunDescriptor::write),
                DESCRIPTOR_LIFETIME.toSeconds(),
                TimeUnit.SECONDS));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A broadcast may be lost.
  public void broadcast(RunBroadcast message) {
    publish(message);
  }

  /** Lets the workers forget a run. */
  public synchronized void end(String run) {
    pendingEnds.removeIf(CompletableFuture::isDone);
    pendingEnds.add(
        CompletableFuture.allOf(
            publish(RunBroadcast.end(run)), attempt(() -> descriptors.deleteAsync(run))));
  }

  @Override
  public synchronized void close() {
    CompletableFuture.allOf(pendingEnds.toArray(new CompletableFuture<?>[0]))
        .orTimeout(1, TimeUnit.SECONDS)
        .handle((sent, failure) -> true)
        .join();
    client.getLifecycleService().terminate();
  }

  private CompletableFuture<Void> publish(RunBroadcast message) {
    return attempt(() -> topic.publishAsync(Encoder.toBytes(message, RunBroadcast::write)));
  }

  private void follow(LifecycleEvent event) {
    switch (event.getState()) {
      case CLIENT_CONNECTED -> connected = true;
      case CLIENT_DISCONNECTED, SHUTTING_DOWN -> connected = false;
      default -> {}
    }
  }

  private static <T> CompletableFuture<T> attempt(Supplier<CompletionStage<T>> call) {
    try {
      return call.get().toCompletableFuture();
    } catch (RuntimeException offline) {
      return CompletableFuture.failedFuture(offline);
    }
  }

  private record Completion(CompletableFuture<byte[]> response)
      implements ExecutionCallback<byte[]> {
    @Override
    public void onResponse(byte[] bytes) {
      response.complete(bytes);
    }

    @Override
    public void onFailure(Throwable failure) {
      response.completeExceptionally(failure);
    }
  }
}
