package io.certifront.service.daemon.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One connection, which threads use in turn. Its failures are {@link StorageException}s. */
final class DatabaseConnection implements AutoCloseable {
  private final Connection connection;

  /** Makes a value of the current row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** A statement with the values for its question marks. */
  record Change(String sql, List<@Nullable Object> values) {}

  DatabaseConnection(Connection connection) {
    this.connection = connection;
  }

  synchronized <T> List<T> select(RowReader<T> reader, String sql, @Nullable Object... values) {
    try (PreparedStatement statement = prepare(sql, Arrays.asList(values));
        ResultSet row = statement.executeQuery()) {
      List<T> found = new ArrayList<>();
      while (row.next()) {
        found.add(reader.read(row));
      }
      return found;
    } catch (SQLException failure) {
      throw new StorageException("Cannot read the database", failure);
    }
  }

  /** Makes all the changes, or none. */
  synchronized void commit(Change... changes) {
    try {
      execute("BEGIN IMMEDIATE", List.of());
      for (Change change : changes) {
        execute(change.sql(), change.values());
      }
      execute("COMMIT", List.of());
    } catch (SQLException failure) {
      rollBack(failure);
      throw new StorageException("Cannot write to the database, whose disk may be full", failure);
    }
  }

  @Override
  public synchronized void close() throws SQLException {
    connection.close();
  }

  /** SQLite may have done so already, which JDBC's own transactions would lose track of. */
  private void rollBack(SQLException cause) {
    try {
      execute("ROLLBACK", List.of());
    } catch (SQLException alreadyDone) {
      cause.addSuppressed(alreadyDone);
    }
  }

  private void execute(String sql, List<@Nullable Object> values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values)) {
      statement.execute();
    }
  }

  private PreparedStatement prepare(String sql, List<@Nullable Object> values) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
    return statement;
  }
}
