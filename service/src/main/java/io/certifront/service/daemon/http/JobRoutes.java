package io.certifront.service.daemon.http;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Spelling;
import io.certifront.service.daemon.jobs.JobService;
import io.certifront.service.daemon.jobs.Query;
import io.certifront.service.daemon.jobs.SubmissionView;
import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.daemon.store.JobState;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The routes that submit, show and end jobs. */
final class JobRoutes {
  private static final List<String> LIST_KEYS = List.of("state", "limit", "before");

  private final JobService jobs;

  JobRoutes(JobService jobs) {
    this.jobs = jobs;
  }

  void submit(Context context) throws IOException {
    RequestBodyReader.checkLength(context);
    jobs.checkCapacity();
    Query query = Query.parse(context.queryString());
    String problem = RequestBodyReader.text(context);
    try {
      created(context, jobs.submit(problem, query));
    } catch (InputException wrong) {
      throw RequestBodyReader.explain(wrong, context, problem);
    }
  }

  void refine(Context context) throws IOException {
    created(
        context,
        jobs.refine(
            idWithoutBody(context, "refine?relative=1e-4"), Query.parse(context.queryString())));
  }

  void pick(Context context) throws IOException {
    String query = Objects.requireNonNullElse(context.queryString(), "");
    created(context, jobs.pick(idWithoutBody(context, "pick?refine&digits=4"), query));
  }

  private String idWithoutBody(Context context, String example) {
    RequestBodyReader.checkLength(context);
    String id = jobs.get(id(context)).id();
    if (!Set.of("", "{}").contains(RequestBodyReader.text(context).strip())) {
      throw new InputException(
          "This route takes no body. Give the options in the query, as in " + example + ".");
    }
    return id;
  }

  void list(Context context) {
    Map<String, String> query = Query.parse(context.queryString()).fields();
    for (String key : query.keySet()) {
      if (!LIST_KEYS.contains(key)) {
        String mend = Spelling.suggest(key, LIST_KEYS, " The keys here are state, limit, before.");
        throw new InputException("query: unknown key " + Spelling.quote(key) + "." + mend);
      }
    }
    List<JobRecord> found =
        jobs.list(state(query.get("state")), query.get("before"), limit(query.get("limit")));
    Json.send(context, found.stream().map(JobJson::of).toList());
  }

  void show(Context context) {
    Json.send(context, JobJson.of(jobs.get(id(context))));
  }

  void submission(Context context) {
    SubmissionView view = jobs.describe(id(context));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("problem", view.problem());
    fields.put("query", view.query());
    fields.put("settings", view.settings());
    fields.put("notes", view.notes());
    fields.put("certificate", view.hasCertificate());
    Json.send(context, fields);
  }

  void cancel(Context context) throws InterruptedException {
    JobRecord job = jobs.cancel(id(context));
    context.status(job.state().hasEnded() ? HttpStatus.OK : HttpStatus.ACCEPTED);
    Json.send(context, JobJson.of(job));
  }

  void delete(Context context) throws InterruptedException {
    jobs.delete(id(context));
    context.status(HttpStatus.NO_CONTENT);
  }

  static String id(Context context) {
    return context.pathParam("id");
  }

  private static void created(Context context, JobRecord job) {
    context.status(HttpStatus.CREATED).header("Location", "/api/jobs/" + job.id());
    Json.send(context, JobJson.of(job));
  }

  private static @Nullable JobState state(@Nullable String label) {
    for (JobState state : JobState.values()) {
      if (state.label().equalsIgnoreCase(label)) {
        return state;
      }
    }
    if (label != null) {
      throw new InputException(
          "state: expected queued, running, finished, cancelled or failed, not "
              + Spelling.quote(label)
              + ".");
    }
    return null;
  }

  private static int limit(@Nullable String text) {
    if (text != null && !text.matches("\\d{1,9}")) {
      throw new InputException(
          "limit: expected a number of jobs, such as 100, not " + Spelling.quote(text) + ".");
    }
    return text == null ? Integer.MAX_VALUE : Integer.parseInt(text);
  }
}
