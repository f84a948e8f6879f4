package io.certifront.benchmarks.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs one command at a time in a scratch folder, and measures it. */
public final class Processes {
  /** What a command did. One that was killed for running too long has no other true field. */
  public record Exit(boolean killed, int status, String output, double seconds, double megabytes) {
    /** For a failure's note. */
    String describe() {
      String last = output.strip().lines().reduce("no output", (earlier, later) -> later);
      return "exit " + status + ", " + last.strip();
    }
  }

  private final Path folder;
  private final List<String> gnuTime;

  public Processes(Path folder) throws InterruptedException {
    this.folder = folder;
    gnuTime = findGnuTime();
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  public Exit run(List<String> command, Duration patience)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(gnuTime);
    words.addAll(command);
    long start = System.nanoTime();
    Process process = start(words);
    try {
      if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
        return new Exit(true, -1, "", Double.NaN, Double.NaN);
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      String output = new String(Files.readAllBytes(file("output.txt")), UTF_8);
      // ibexMop colours its words even in a file.
      String plain = output.replaceAll("\u001b\\[[0-9;]*m", "");
      return new Exit(false, process.exitValue(), plain, seconds, megabytes());
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      children.forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
  }

  private Process start(List<String> words) throws IOException {
    return new ProcessBuilder(words)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(file("output.txt").toFile())
        .start();
  }

  /** Java cannot ask for a child's peak memory, but GNU time can. Other kinds refuse -f. */
  private List<String> findGnuTime() throws InterruptedException {
    for (String time : List.of("time", "gtime")) {
      List<String> words = List.of(time, "-f", "%M", "-o", "memory.txt");
      List<String> trial = new ArrayList<>(words);
      trial.add("true");
      try {
        if (start(trial).waitFor() == 0) {
          return words;
        }
      } catch (IOException absent) {
        // It may go by the other name.
      }
    }
    return List.of();
  }

  private double megabytes() throws IOException {
    if (gnuTime.isEmpty()) {
      return Double.NaN;
    }
    List<String> lines = Files.readAllLines(file("memory.txt"));
    return Double.parseDouble(lines.get(lines.size() - 1)) / 1024;
  }
}
