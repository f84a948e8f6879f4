package io.certifront.cluster.link;

import static java.util.Objects.requireNonNull;

import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.IdentifiedDataSerializable;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;

/**
 * The one task that goes to a worker's executor. It carries a {@link WorkRequest}, and gives a
 * {@link WorkResponse}.
 */
public final class RequestTask implements Callable<byte[]>, IdentifiedDataSerializable {
  static final int FACTORY = 5701;

  private final UnaryOperator<byte[]> handler;
  private byte[] request = {};

  /** As it is sent. */
  public RequestTask(byte[] request) {
    handler = UnaryOperator.identity();
    this.request = request;
  }

  /** As it arrives, with the handler that executes it. */
  RequestTask(UnaryOperator<byte[]> handler) {
    this.handler = handler;
  }

  @Override
  public byte[] call() {
    return handler.apply(request);
  }

  @Override
  public int getFactoryId() {
    return FACTORY;
  }

  @Override
  public int getClassId() {
    return 1;
  }

  @Override
  public void writeData(ObjectDataOutput out) throws IOException {
    out.writeByteArray(request);
  }

  @Override
  public void readData(ObjectDataInput in) throws IOException {
    request = requireNonNull(in.readByteArray());
  }
}
