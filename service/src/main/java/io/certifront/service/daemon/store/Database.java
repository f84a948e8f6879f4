package io.certifront.service.daemon.store;

import io.certifront.core.api.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.sqlite.SQLiteConfig;

/** The SQLite file: its schema, and connections to it. */
final class Database {
  private static final int VERSION = 1;

  /** Submissions lie apart, so that a change of state rewrites a few bytes and not a problem. */
  private static final List<String> SCHEMA =
      List.of(
          """
          CREATE TABLE jobs (
            number INTEGER PRIMARY KEY,
            id TEXT NOT NULL UNIQUE, name TEXT NOT NULL, submitted INTEGER NOT NULL,
            threads INTEGER NOT NULL, deterministic INTEGER NOT NULL, parent TEXT,
            state TEXT NOT NULL, message TEXT NOT NULL, status TEXT NOT NULL,
            seconds REAL NOT NULL, nodes INTEGER NOT NULL, points INTEGER NOT NULL,
            gap REAL NOT NULL, started INTEGER, ended INTEGER, crashes INTEGER NOT NULL)""",
          "CREATE INDEX jobs_by_state ON jobs (state)",
          "CREATE INDEX jobs_by_end ON jobs (ended)",
          """
          CREATE TABLE submissions (
            id TEXT PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
            problem TEXT NOT NULL, query TEXT NOT NULL)""",
          "PRAGMA user_version = " + VERSION);

  private final String url;

  Database(Path file) throws IOException, SQLException {
    NativeLibrary.load();
    // As a URI, a "?" in the folder's name is not taken for the start of options.
    url = "jdbc:sqlite:" + file.toUri();
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      int version = version(statement);
      if (version > VERSION) {
        throw new InputException(
            String.format(
                "%s: this database has version %d, and this Certifront reads version %d. Upgrade"
                    + " Certifront, or name another folder with --data.",
                file, version, VERSION));
      }
      statement.execute("PRAGMA journal_mode = WAL");
      if (version == 0) {
        connection.setAutoCommit(false);
        for (String sql : SCHEMA) {
          statement.execute(sql);
        }
        connection.commit();
      }
    }
  }

  /** A connection whose commits are on the disk when they return. */
  Connection connect() throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.enforceForeignKeys(true);
    Connection connection = config.createConnection(url);
    try (Statement statement = connection.createStatement()) {
      // A short log is soon reused, so changes of state need no new room on a full disk.
      statement.execute("PRAGMA wal_autocheckpoint = 128");
      statement.execute("PRAGMA journal_size_limit = 1048576");
    }
    return connection;
  }

  private static int version(Statement statement) throws SQLException {
    try (ResultSet row = statement.executeQuery("PRAGMA user_version")) {
      return row.next() ? row.getInt(1) : 0;
    }
  }
}
