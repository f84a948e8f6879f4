package io.certifront.distribution;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.distribution.Shell.Output;
import io.certifront.distribution.Shell.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a checkout, with a mock Maven and a mock Java that prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final String MAVEN =
      """
      echo build >>builds
      mkdir -p service/target
      echo half >service/target/certifront.jar
      [ ! -f broken ] || { echo 'cannot find symbol'; exit 1; }
      [ ! -f slow ] || sleep 0.5
      echo whole >service/target/certifront.jar
      """;
  private static final String JAVA =
      """
      for word; do
        case $word in
          -XX:SharedArchiveFile=*) archive=${word#*=} ;;
          *.jar) grep -q whole "$word" || exit 9 ;;
        esac
        printf '%s\\n' "$word"
      done
      case "$*" in
        *-Xshare:dump*) echo "archive of $0" >"$archive" ;;
        *) [ -z "${archive:-}" ] || cat "$archive" ;;
      esac
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path launcher;
  private Shell shell;

  @BeforeEach
  void checkOut() throws IOException {
    checkout = folder.resolve("a checkout");
    Files.createDirectories(checkout.resolve("core/src/main"));
    Files.createFile(checkout.resolve("pom.xml"));
    launcher = checkout.resolve("certifront");
    Files.copy(Shell.ROOT.resolve("certifront"), launcher, COPY_ATTRIBUTES);
    shell = new Shell(folder);
    Path maven = script("maven/mvn", MAVEN).getParent();
    shell.environment.put("PATH", maven + ":" + System.getenv("PATH"));
    useJava("one java");
  }

  @Test
  void twoFirstRunsBuildOnceAndNeitherSeesHalfAJar() throws Exception {
    Files.createFile(checkout.resolve("slow"));
    for (Running run : List.of(shell.start(launcher, "check"), shell.start(launcher, "check"))) {
      assertThat(run.await().status()).isZero();
    }
    assertThat(builds()).isOne();
  }

  @Test
  void itBuildsAgainOnlyWhenASourceIsNewer() throws Exception {
    shell.run(launcher);
    assertThat(shell.run(launcher).err()).isEmpty();
    assertThat(builds()).isOne();
    Files.setLastModifiedTime(checkout.resolve("pom.xml"), FileTime.fromMillis(1000));
    Files.setLastModifiedTime(jar(), FileTime.fromMillis(2000));
    assertThat(shell.run(launcher).err()).contains("Building");
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void aFailedBuildShowsItsLogAndIsTriedAgain() throws Exception {
    Path broken = Files.createFile(checkout.resolve("broken"));
    Output failed = shell.run(launcher);
    assertThat(failed.status()).isOne();
    assertThat(failed.err()).contains("the build failed", "cannot find symbol");
    Files.delete(broken);
    assertThat(shell.run(launcher).status()).isZero();
  }

  @Test
  void aBuildThatWasKilledIsDoneAgain() throws Exception {
    shell.run(launcher);
    Files.writeString(jar(), "half");
    String gone = shell.run("sh", "-c", "echo $$").out().strip();
    Files.createSymbolicLink(checkout.resolve("target/build.lock"), Path.of(gone));
    assertThat(shell.run(launcher).status()).isZero();
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void eachJavaGetsItsOwnClassArchive() throws Exception {
    assertThat(shell.run(launcher).out()).endsWith("one java/bin/java\n");
    useJava("another java");
    assertThat(shell.run(launcher).out()).endsWith("another java/bin/java\n");
    assertThat(builds()).isOne();
  }

  @Test
  void aWrongJavaHomeIsNamed() throws Exception {
    shell.environment.put("JAVA_HOME", "/no/such/jdk");
    Output output = shell.run(launcher);
    assertThat(output.status()).isOne();
    assertThat(output.err()).contains("/no/such/jdk/bin/java", "JAVA_HOME");
  }

  @Test
  void argumentsPassUnchangedThroughAChainOfLinks() throws Exception {
    Path near = Files.createSymbolicLink(folder.resolve("near"), folder.relativize(launcher));
    Path far = Files.createSymbolicLink(folder.resolve("maven/far"), near);
    shell.environment.put("CERTIFRONT_OPTS", "-Xmx1g -Da=*");
    assertThat(shell.run(far, "solve", "my file.yaml", "*", "").out().lines())
        .containsSequence("-Xmx1g", "-Da=*", "-cp")
        .containsSequence("solve", "my file.yaml", "*", "");
  }

  @Test
  void theJavaOptionsDoNotDependOnTheArguments() throws Exception {
    String options = shell.run(launcher, "solve").out().split("-cp\n", 2)[0];
    assertThat(options).contains("Tier4CompileThreshold").doesNotContain("TieredStopAtLevel");
    assertThat(shell.run(launcher, "serve").out()).startsWith(options + "-cp");
    assertThat(shell.run(launcher, "solve", "--pave", "1").out()).startsWith(options + "-cp");
  }

  private void useJava(String name) throws IOException {
    script(name + "/bin/java", JAVA);
    shell.environment.put("JAVA_HOME", folder.resolve(name).toString());
  }

  private Path script(String name, String body) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + body).toFile().setExecutable(true)).isTrue();
    return file;
  }

  private Path jar() {
    return checkout.resolve("service/target/certifront.jar");
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }
}
