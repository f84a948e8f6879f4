package io.certifront.service.daemon;

import io.certifront.service.daemon.http.BearerToken;
import io.certifront.service.daemon.http.ListenSettings;
import io.certifront.service.daemon.jobs.Launcher;
import io.certifront.service.daemon.jobs.SchedulingPolicy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;

/** A daemon in the test's own process. Its fields are the settings of its next start. */
final class EmbeddedDaemon implements AutoCloseable {
  private static final Duration HOUR = Duration.ofHours(1);

  final Path data;
  int threads = 1;
  int queue = 100;
  Duration jobTime = HOUR;
  Long jobMemory;
  Duration turn = HOUR;
  Duration checkpointInterval = HOUR;
  Duration expiry;
  BearerToken token;
  List<String> names = List.of();
  Launcher launcher = Launcher.LOCAL;

  private Daemon daemon;

  EmbeddedDaemon(Path folder) {
    data = folder.resolve("data");
  }

  /** Stops the daemon if it runs, and starts it. */
  Client start() {
    close();
    SchedulingPolicy policy =
        new SchedulingPolicy(threads, queue, jobTime, jobMemory, turn, checkpointInterval, expiry);
    daemon =
        Daemon.start(
            data,
            new ListenSettings(ListenSettings.DEFAULT_HOST, 0, token, names),
            policy,
            launcher);
    return new Client(daemon.address());
  }

  Path folderOf(String id) {
    return data.resolve("jobs").resolve(id);
  }

  /** Changes the database while no daemon runs. */
  void execute(String sql) throws SQLException {
    close();
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + data.resolve("jobs.db"));
        Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() {
    if (daemon != null) {
      daemon.close();
      daemon = null;
    }
  }
}
