package io.certifront.cluster.link;

import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.config.ClientConnectionStrategyConfig;
import com.hazelcast.config.ClassFilter;
import com.hazelcast.config.Config;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.config.SerializationConfig;
import com.hazelcast.config.SerializerConfig;
import io.certifront.core.api.InputException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hazelcast's settings. It finds no peer by itself, reports to nobody, and deserialises no Java
 * object. A cluster is named after its version, so Hazelcast itself refuses any other.
 */
public final class HazelcastConfig {
  /** The executor of requests, which each worker takes one at a time. */
  public static final String REQUESTS = "requests";

  /** The map from a run's id to its {@link RunDescriptor}. */
  public static final String DESCRIPTORS = "descriptors";

  /** The topic of {@link RunBroadcast}. */
  public static final String BROADCASTS = "broadcasts";

  /** The version of the messages in this package. Raise it when one changes. */
  private static final int PROTOCOL = 2;

  private static final int HEARTBEAT_TIMEOUT_SECONDS = 15;

  private HazelcastConfig() {}

  public static String version() {
    return Objects.requireNonNullElse(
        HazelcastConfig.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  public static InputException refusal(Address address, String version) {
    return new InputException(
        address
            + ": this is no cluster of Certifront "
            + version
            + ". It has another version, or is another program. Run the same version everywhere.");
  }

  /** The address to join is in numbers, since Hazelcast would take a name for its own too. */
  public static Config member(
      String version,
      InetSocketAddress bind,
      @Nullable Address join,
      UnaryOperator<byte[]> handler) {
    Config config = new Config().setClusterName(clusterName(version));
    config.setProperty("hazelcast.phone.home.enabled", "false");
    config.setProperty("hazelcast.socket.bind.any", "false");
    config.setProperty(
        "hazelcast.prefer.ipv4.stack",
        String.valueOf(!(bind.getAddress() instanceof Inet6Address)));
    config.setProperty("hazelcast.logging.type", logging());
    config.setProperty("hazelcast.shutdownhook.enabled", "false");
    config.setProperty("hazelcast.health.monitoring.level", "OFF");
    config.setProperty("hazelcast.partition.count", "7");
    config.setProperty("hazelcast.heartbeat.interval.seconds", "1");
    config.setProperty(
        "hazelcast.max.no.heartbeat.seconds", String.valueOf(HEARTBEAT_TIMEOUT_SECONDS));
    config.setProperty(
        "hazelcast.merge.first.run.delay.seconds", String.valueOf(HEARTBEAT_TIMEOUT_SECONDS));
    config.setProperty(
        "hazelcast.merge.next.run.delay.seconds", String.valueOf(HEARTBEAT_TIMEOUT_SECONDS));
    config.setProperty("hazelcast.max.join.seconds", "10");
    // Otherwise it would go on dialling the workers that have left, whoever listens there now.
    config.setProperty(
        "hazelcast.tcp.join.previously.joined.member.address.retention.seconds", "0");
    config.getMetricsConfig().setEnabled(false);
    config.getJetConfig().setEnabled(false);
    config.getExecutorConfig(REQUESTS).setPoolSize(1);
    // A lost descriptor is published again. A backup would stall a new coordinator, which waits 5 s
    // for
    // word of it from a worker that it has not yet reached.
    config.getMapConfig(DESCRIPTORS).setBackupCount(0);
    restrict(config.getSerializationConfig(), handler);

    NetworkConfig network =
        config.getNetworkConfig().setPort(bind.getPort()).setPortAutoIncrement(false);
    network
        .getMemberAddressProviderConfig()
        .setEnabled(true)
        .setImplementation(new FixedAddress(bind));
    JoinConfig joining = network.getJoin();
    joining.getMulticastConfig().setEnabled(false);
    joining.getAutoDetectionConfig().setEnabled(false);
    Stream.of(
            joining.getAwsConfig(),
            joining.getGcpConfig(),
            joining.getAzureConfig(),
            joining.getKubernetesConfig(),
            joining.getEurekaConfig())
        .forEach(cloud -> cloud.setEnabled(false));
    joining.getTcpIpConfig().setEnabled(true);
    if (join != null) {
      joining.getTcpIpConfig().addMember(join.toString());
    }
    return config;
  }

  /** A coordinator is a client: it listens on no port, and it keeps trying to reconnect. */
  public static ClientConfig client(String version, Address address) {
    ClientConfig config = new ClientConfig().setClusterName(clusterName(version));
    config.setProperty("hazelcast.logging.type", logging());
    config.setProperty("hazelcast.client.heartbeat.interval", "1000");
    config.setProperty(
        "hazelcast.client.heartbeat.timeout", String.valueOf(1000 * HEARTBEAT_TIMEOUT_SECONDS));
    config.getMetricsConfig().setEnabled(false);
    config.getNetworkConfig().addAddress(address.toString());
    config.getNetworkConfig().getAutoDetectionConfig().setEnabled(false);
    config.getNetworkConfig().getCloudConfig().setEnabled(false);
    config
        .getConnectionStrategyConfig()
        .setAsyncStart(true)
        .setReconnectMode(ClientConnectionStrategyConfig.ReconnectMode.ASYNC)
        .getConnectionRetryConfig()
        .setInitialBackoffMillis(200)
        .setMaxBackoffMillis(1000)
        .setClusterConnectTimeoutMillis(-1);
    restrict(
        config.getSerializationConfig(),
        request -> {
          throw new IllegalStateException("a coordinator executes no requests");
        });
    return config;
  }

  private static void restrict(SerializationConfig serialization, UnaryOperator<byte[]> handler) {
    JavaSerializationFilterConfig nothing =
        new JavaSerializationFilterConfig()
            .setDefaultsDisabled(true)
            .setBlacklist(new ClassFilter().addPrefixes(""));
    serialization.setJavaSerializationFilterConfig(nothing);
    serialization.getCompactSerializationConfig().setZeroConfigFilter(nothing);
    serialization.addSerializerConfig(
        new SerializerConfig()
            .setTypeClass(Throwable.class)
            .setImplementation(new FailureSerializer()));
    serialization.addDataSerializableFactory(RequestTask.FACTORY, type -> new RequestTask(handler));
  }

  private static String clusterName(String version) {
    return "certifront-" + version + "-" + PROTOCOL;
  }

  /** Hazelcast logs before it reads its settings, so only the system property keeps it quiet. */
  private static String logging() {
    return String.valueOf(
        System.getProperties().computeIfAbsent("hazelcast.logging.type", unset -> "none"));
  }
}
