package io.certifront.cluster.link;

import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.spi.MemberAddressProvider;
import java.net.InetSocketAddress;

/**
 * Makes a member listen on just this address. Hazelcast's own choice is among those that the
 * network interfaces list, which leaves out some that can be used, such as 127.0.0.2.
 */
record FixedAddress(InetSocketAddress address) implements MemberAddressProvider {
  @Override
  public InetSocketAddress getBindAddress() {
    return address;
  }

  @Override
  public InetSocketAddress getBindAddress(EndpointQualifier qualifier) {
    return address;
  }

  @Override
  public InetSocketAddress getPublicAddress() {
    return address;
  }

  @Override
  public InetSocketAddress getPublicAddress(EndpointQualifier qualifier) {
    return address;
  }
}
