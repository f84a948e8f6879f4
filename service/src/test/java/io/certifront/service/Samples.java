package io.certifront.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Files that release 0.1.0 wrote or accepted. The README beside them lists them. */
public final class Samples {
  private static final Path ROOT =
      Path.of(
          System.getProperty("certifront.root"),
          "service/src/test/resources/io/certifront/service/samples");
  private static final ObjectMapper JSON = new ObjectMapper();

  private Samples() {}

  public static Path path(String name) {
    return ROOT.resolve(name);
  }

  public static JsonNode json(Path file) throws IOException {
    return JSON.readTree(file.toFile());
  }

  /** Copies a folder of samples, for a test that writes in it. */
  public static Path copy(String name, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(path(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(path(name).relativize(file)));
      }
    }
    return target;
  }

  /** Checks that every stored value is there unchanged. Objects may have gained fields. */
  public static void assertHasValues(JsonNode actual, JsonNode stored) {
    compare("", actual, stored, true);
  }

  /** Checks that every stored field is there with the same type, whatever its value. */
  public static void assertHasFields(JsonNode actual, JsonNode stored) {
    compare("", actual, stored, false);
  }

  private static void compare(String place, JsonNode actual, JsonNode stored, boolean exact) {
    if (stored.isValueNode() && exact) {
      assertThat(actual).as(place).isEqualTo(stored);
    } else if (!exact && (isNumber(stored) || isNumber(actual))) {
      assertThat(isNumber(actual)).as(place + " is a number").isEqualTo(isNumber(stored));
    } else {
      assertThat(actual.getNodeType()).as(place).isEqualTo(stored.getNodeType());
    }
    for (Map.Entry<String, JsonNode> field : stored.properties()) {
      compare(place + "/" + field.getKey(), actual.path(field.getKey()), field.getValue(), exact);
    }
    if (stored.isArray()) {
      if (exact) {
        assertThat(actual.size()).as("the size of " + place).isEqualTo(stored.size());
      }
      int compared = exact ? stored.size() : Math.min(1, stored.size());
      for (int i = 0; i < compared; i++) {
        compare(place + "/" + i, actual.path(i), stored.get(i), exact);
      }
    }
  }

  private static boolean isNumber(JsonNode value) {
    return value.isNumber() || value.asText().endsWith("Infinity");
  }
}
