package io.certifront.service.daemon;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a daemon of its own to set up and start. */
abstract class RigTest {
  @TempDir Path folder;
  Rig rig;

  @BeforeEach
  void prepare() {
    rig = new Rig(folder);
  }

  @AfterEach
  void stop() {
    rig.close();
  }
}
