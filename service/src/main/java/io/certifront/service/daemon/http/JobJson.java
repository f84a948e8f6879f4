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
    JobMetadata metadata = job.metadata();
    JobProgress done = job.progress();
    Map<String, Object> progress = new LinkedHashMap<>();
    progress.put("seconds", done.seconds());
    progress.put("nodes", done.nodes());
    progress.put("points", done.points());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", metadata.id());
    fields.put("name", metadata.name());
    fields.put("state", job.state().label());
    job.outcome().ifPresent(status -> fields.put("status", status.label()));
    fields.put("message", job.message());
    fields.put("gap", done.gap());
    fields.put("progress", progress);
    fields.put("threads", metadata.threads());
    putText(fields, "parent", metadata.parent());
    putText(fields, "submitted", metadata.submitted());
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
