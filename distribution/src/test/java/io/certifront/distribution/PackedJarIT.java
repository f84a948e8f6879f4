package io.certifront.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Merging the libraries into one jar must lose nothing that they keep under the same name. */
class PackedJarIT {
  private static JarFile packed;
  private static final List<JarFile> libraries = new ArrayList<>();

  @BeforeAll
  static void open() throws IOException {
    packed = new JarFile(Shell.ROOT.resolve("service/target/certifront.jar").toFile());
    String listed = Files.readString(Shell.ROOT.resolve("distribution/target/THIRD-PARTY.txt"));
    for (String path : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      // A repository keeps a jar under its artifact's name and then its version.
      File version = new File(path).getParentFile();
      if (version != null
          && listed.contains(":" + version.getParentFile().getName() + ":" + version.getName())) {
        libraries.add(new JarFile(path));
      }
    }
    assertThat(libraries).hasSizeGreaterThan(30);
  }

  @AfterAll
  static void close() throws IOException {
    packed.close();
    for (JarFile library : libraries) {
      library.close();
    }
  }

  @Test
  void everyLicenceAndNoticeIsKept() throws IOException {
    List<String> lost = new ArrayList<>();
    for (JarFile library : libraries) {
      for (String name : names(library, "(?i)(?!.*\\.(class|js|ts)$).*(licen[sc]e|notice)[^/]*")) {
        if (!text(packed, name).contains(text(library, name))) {
          lost.add(library.getName() + "!" + name);
        }
      }
    }
    assertThat(lost).isEmpty();
  }

  @Test
  void everyServiceProviderIsKept() throws IOException {
    for (JarFile library : libraries) {
      for (String name : names(library, "META-INF/services/.+")) {
        List<String> providers =
            text(library, name).lines().filter(line -> line.matches("[\\w.$]+")).toList();
        assertThat(text(packed, name).lines()).as(name).containsAll(providers);
      }
    }
    assertThat(text(packed, "META-INF/services/java.sql.Driver")).contains("org.sqlite.JDBC");
  }

  @Test
  void classesForLaterJavasAreKept() {
    assertThat(packed.isMultiRelease()).isTrue();
    String versioned = "META-INF/versions/(?!.*module-info).*\\.class";
    List<String> kept = names(packed, versioned);
    for (JarFile library : libraries) {
      assertThat(kept).containsAll(names(library, versioned));
    }
  }

  @Test
  void theBenchmarksAreLeftOut() {
    assertThat(names(packed, "(org/openjdk/jmh|io/certifront/benchmarks)/.*")).isEmpty();
  }

  private static List<String> names(JarFile jar, String pattern) {
    return Collections.list(jar.entries()).stream()
        .map(JarEntry::getName)
        .filter(Pattern.compile(pattern).asMatchPredicate())
        .toList();
  }

  private static String text(JarFile jar, String name) throws IOException {
    assertThat(jar.getEntry(name)).as(name).isNotNull();
    try (InputStream in = jar.getInputStream(jar.getEntry(name))) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }
}
