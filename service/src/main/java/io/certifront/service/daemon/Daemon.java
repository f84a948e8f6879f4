package io.certifront.service.daemon;

import io.certifront.core.api.InputException;
import io.certifront.service.daemon.http.ListenSettings;
import io.certifront.service.daemon.http.WebServer;
import io.certifront.service.daemon.jobs.JobService;
import io.certifront.service.daemon.jobs.Launcher;
import io.certifront.service.daemon.jobs.SchedulingPolicy;
import io.certifront.service.daemon.store.DataFolder;
import java.net.URI;
import java.nio.file.Path;

/** A daemon that is serving, until it is closed. */
public final class Daemon implements AutoCloseable {
  private final DataFolder folder;
  private final JobService jobs;
  private final WebServer server;

  private Daemon(DataFolder folder, JobService jobs, WebServer server) {
    this.folder = folder;
    this.jobs = jobs;
    this.server = server;
  }

  /**
   * Starts to serve, and to run the jobs that the last daemon on this folder left.
   *
   * @throws InputException if the folder or the address cannot be used
   */
  public static Daemon start(
      Path data, ListenSettings access, SchedulingPolicy policy, Launcher launcher) {
    DataFolder folder = DataFolder.open(data);
    try {
      JobService jobs = new JobService(folder, policy, launcher);
      WebServer server = new WebServer(jobs, access, policy);
      jobs.start();
      return new Daemon(folder, jobs, server);
    } catch (RuntimeException failure) {
      folder.close();
      throw failure;
    }
  }

  public URI address() {
    return server.address();
  }

  /**
   * Checkpoints the running jobs first. Until they are safe, the routes answer but accept no job.
   */
  @Override
  public void close() {
    try (folder;
        server) {
      jobs.close();
    }
  }
}
