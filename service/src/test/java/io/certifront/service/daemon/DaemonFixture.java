package io.certifront.service.daemon;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a daemon of its own to set up and start. */
abstract class DaemonFixture {
  @TempDir Path folder;
  EmbeddedDaemon daemon;

  @BeforeEach
  void prepare() {
    daemon = new EmbeddedDaemon(folder);
  }

  @AfterEach
  void stop() {
    daemon.close();
  }
}
