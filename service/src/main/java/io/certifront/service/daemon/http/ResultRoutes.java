package io.certifront.service.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.core.saved.SavedResult;
import io.certifront.service.daemon.jobs.JobService;
import io.certifront.service.daemon.jobs.ResultSource;
import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.document.Page;
import io.certifront.service.files.OutputFile;
import io.certifront.service.files.PointsCsv;
import io.certifront.service.report.Report;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Map;

/** The routes that give a job's result so far, in each of its forms. */
final class ResultRoutes {
  private final JobService jobs;

  ResultRoutes(JobService jobs) {
    this.jobs = jobs;
  }

  void result(Context context) throws IOException {
    ResultSource result = jobs.result(JobRoutes.id(context));
    result.writeTo(context.contentType(Json.TYPE).outputStream());
  }

  void csv(Context context) throws IOException {
    SavedResult result = jobs.result(JobRoutes.id(context)).read();
    send(
        context.contentType("text/csv; charset=utf-8"),
        out -> PointsCsv.write(result.variables(), result.objectives(), result.points(), out));
  }

  void report(Context context) throws IOException {
    JobRecord job = jobs.get(JobRoutes.id(context));
    Page page = whole(job, jobs.result(job.id()).read());
    send(context.contentType(StaticRoutes.HTML), page::write);
  }

  /** For the dashboard: a preview while the job goes on, and then all of the report. */
  void figures(Context context) throws IOException {
    JobRecord job = jobs.get(JobRoutes.id(context));
    SavedResult result = jobs.result(job.id()).read();
    Page page = job.state().hasEnded() ? whole(job, result) : Report.preview(result);
    Json.send(context, Map.of("html", page.html(), "data", page.data()));
  }

  void pick(Context context) throws IOException {
    context.contentType(Json.TYPE).result(jobs.pickJson(JobRoutes.id(context)).getBytes(UTF_8));
  }

  void certificate(Context context) throws IOException {
    context.result(jobs.openCertificate(JobRoutes.id(context))).contentType("application/gzip");
  }

  private Page whole(JobRecord job, SavedResult result) throws IOException {
    return Report.titled(job.metadata().name(), result, jobs.pickSummary(job.id()).orElse(null));
  }

  private static void send(Context context, OutputFile.Content content) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(context.outputStream(), UTF_8));
    content.writeTo(out);
    out.flush();
  }
}
