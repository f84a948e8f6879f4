package io.certifront.service.daemon.http;

import io.certifront.service.daemon.store.JobMetadata;
import io.certifront.service.daemon.store.JobProgress;
import io.certifront.service.daemon.store.JobRecord;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job as the API shows it. What a job does not have yet is left out. */
final class JobJson {
  private JobJson() {}

  static Map<String, Object> of(JobRecord job) {
    JobMetadata ticket = job.ticket();
    JobProgress tally = job.tally();
    Map<String, Object> progress = new LinkedHashMap<>();
    progress.put("seconds", tally.seconds());
    progress.put("nodes", tally.nodes());
    progress.put("points", tally.points());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", ticket.id());
    fields.put("name", ticket.name());
    fields.put("state", job.state().label());
    job.outcome().ifPresent(status -> fields.put("status", status.label()));
    fields.put("message", job.message());
    fields.put("gap", tally.gap());
    fields.put("progress", progress);
    fields.put("threads", ticket.threads());
    putText(fields, "parent", ticket.parent());
    putText(fields, "submitted", ticket.submitted());
    putText(fields, "started", job.started());
    putText(fields, "ended", job.ended());
    return fields;
  }

  private static void putText(Map<String, Object> fields, String key, @Nullable Object value) {
    if (value != null) {
      fields.put(key, value.toString());
    }
  }
}
