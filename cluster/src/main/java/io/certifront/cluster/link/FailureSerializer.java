package io.certifront.cluster.link;

import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.core.MemberLeftException;
import com.hazelcast.internal.cluster.impl.ClusterTopologyChangedException;
import com.hazelcast.internal.partition.PartitionStateVersionMismatchException;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.StreamSerializer;
import com.hazelcast.spi.exception.CallerNotMemberException;
import com.hazelcast.spi.exception.PartitionMigratingException;
import com.hazelcast.spi.exception.RetryableException;
import com.hazelcast.spi.exception.RetryableHazelcastException;
import com.hazelcast.spi.exception.TargetNotMemberException;
import com.hazelcast.spi.exception.WrongTargetException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;

/**
 * Carries an exception between members as a kind and a text. Hazelcast would use Java's
 * serialisation, which we refuse, and a call whose "try again" cannot be read hangs for minutes.
 */
final class FailureSerializer implements StreamSerializer<Throwable> {
  private record Kind(Class<?> type, Function<String, Throwable> factory) {}

  /** Those that Hazelcast tells apart when it decides to retry, each before its supertypes. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind(TargetNotMemberException.class, TargetNotMemberException::new),
          new Kind(CallerNotMemberException.class, CallerNotMemberException::new),
          new Kind(WrongTargetException.class, WrongTargetException::new),
          new Kind(PartitionMigratingException.class, PartitionMigratingException::new),
          new Kind(ClusterTopologyChangedException.class, ClusterTopologyChangedException::new),
          new Kind(MemberLeftException.class, MemberLeftException::new),
          new Kind(RetryableException.class, RetryableHazelcastException::new),
          new Kind(
              PartitionStateVersionMismatchException.class,
              PartitionStateVersionMismatchException::new),
          new Kind(
              HazelcastInstanceNotActiveException.class, HazelcastInstanceNotActiveException::new),
          new Kind(IllegalStateException.class, IllegalStateException::new),
          new Kind(RejectedExecutionException.class, RejectedExecutionException::new),
          new Kind(Throwable.class, HazelcastException::new));

  @Override
  public int getTypeId() {
    return 1;
  }

  @Override
  public void write(ObjectDataOutput out, Throwable failure) throws IOException {
    int kind = 0;
    while (!KINDS.get(kind).type.isInstance(failure)) {
      kind++;
    }
    out.writeInt(kind);
    out.writeString(failure.toString());
  }

  @Override
  public Throwable read(ObjectDataInput in) throws IOException {
    return KINDS.get(in.readInt()).factory.apply(String.valueOf(in.readString()));
  }
}
