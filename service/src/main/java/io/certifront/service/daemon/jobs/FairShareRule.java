package io.certifront.service.daemon.jobs;

import io.certifront.service.daemon.store.JobRecord;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Who runs next, and who gives way. The job that has had the least time goes first, and takes the
 * threads of one that has had more than twice as much. So a short job never waits for the end of a
 * long one, and long ones change places ever more rarely.
 */
final class FairShareRule {
  private record Holder(TimeSlice slice, double seconds) {}

  private FairShareRule() {}

  /** The jobs come in order of arrival, which settles a tie. */
  static Optional<JobRecord> next(Stream<JobRecord> waiting) {
    return waiting.reduce(
        (first, job) -> job.progress().seconds() < first.progress().seconds() ? job : first);
  }

  /**
   * The time slices to end so that the job gets this many more threads; none, if too few may be
   * ended.
   */
  static List<TimeSlice> toPreempt(
      JobRecord job, int threads, Collection<TimeSlice> running, boolean mayPause) {
    int missing = threads;
    List<Holder> able = new ArrayList<>();
    for (TimeSlice slice : running) {
      double seconds = slice.job().progress().seconds();
      if (slice.interruption() != null) {
        missing -= slice.threads();
      } else if (slice.hasRunLongEnough()
          && seconds > 2 * job.progress().seconds()
          && (mayPause || !slice.needsPause())) {
        able.add(new Holder(slice, seconds));
      }
    }
    able.sort(Comparator.comparingDouble(Holder::seconds).reversed());
    List<TimeSlice> chosen = new ArrayList<>();
    for (int i = 0; i < able.size() && missing > 0; i++) {
      chosen.add(able.get(i).slice());
      missing -= able.get(i).slice().threads();
    }
    return missing > 0 ? List.of() : chosen;
  }
}
