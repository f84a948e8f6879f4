package io.certifront.distribution;

import io.certifront.service.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the completion script for bash and zsh, to the file that its argument names. */
public final class Completion {
  private Completion() {}

  public static void main(String[] arguments) throws IOException {
    // Main adds its commands in code, so picocli's own tool, which reads annotations, sees none.
    CommandLine all = Main.commandLine();
    Files.writeString(Path.of(arguments[0]), AutoComplete.bash(all.getCommandName(), all));
  }
}
