package io.certifront.cluster.link;

import static java.util.Objects.requireNonNull;

import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.IdentifiedDataSerializable;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;

/**
 * The one task that goes to a worker's executor. It carries an {@link WorkRequest}, and gives a
 * {@link WorkResponse}.
 */
public final class RequestTask implements Callable<byte[]>, IdentifiedDataSerializable {
  static final int FACTORY = 5701;

  private final UnaryOperator<byte[]> desk;
  private byte[] order = {};

  /** As it is sent. */
  public RequestTask(byte[] order) {
    desk = UnaryOperator.identity();
    this.order = order;
  }

  /** As it arrives, with the desk that deals with it. */
  RequestTask(UnaryOperator<byte[]> desk) {
    this.desk = desk;
  }

  @Override
  public byte[] call() {
    return desk.apply(order);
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
    out.writeByteArray(order);
  }

  @Override
  public void readData(ObjectDataInput in) throws IOException {
    order = requireNonNull(in.readByteArray());
  }
}
