package io.certifront.checker.claim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonReaderTest {
  private static Object read(String text) throws IOException {
    return JsonReader.read(new StringReader(text));
  }

  @Test
  void readsEveryKindOfValue() throws IOException {
    assertThat(
            read(
                " {\"a\" :\t[-0.5e+1, 0, true, null, []],\r\n\"\": {}, \"é\": \"\\\"\\\\\\/\\b\\f\\n\\r\\t \\u00e9\"} "))
        .isEqualTo(
            Map.of(
                "a",
                List.of(-5.0, 0.0, Optional.empty(), Optional.empty(), List.of()),
                "",
                Map.of(),
                "é",
                "\"\\/\b\f\n\r\t é"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[1,]",
        "[,1]",
        "[1 2]",
        "[1",
        "{\"a\":1,}",
        "{\"a\" 1}",
        "{a:1}",
        "{\"a\":1 \"b\":2}",
        "{\"a\":1,\"\\u0061\":1}",
        "01",
        "1.",
        ".5",
        "+1",
        "1e",
        "0x10",
        "1d",
        "NaN",
        "Infinity",
        "nul",
        "\"a",
        "\"a\nb\"",
        "\"\\x\"",
        "\"\\",
        "1 1"
      })
  void refusesWhatIsNotJson(String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("line 1: ");
  }

  @Test
  void saysWhereTheFileIsCutOff() {
    assertThatThrownBy(() -> read("[\n1,\n"))
        .hasMessage("line 3: the file is cut off; expected a JSON value");
    assertThatThrownBy(() -> read("{a\":1}")).hasMessage("line 1: expected a key or '}'");
    assertThatThrownBy(() -> read("[1;")).hasMessage("line 1: expected ',' or ']'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[", "{\"a\":"})
  void limitsTheDepth(String opening) {
    assertThatThrownBy(() -> read(opening.repeat(100_000))).hasMessageContaining("less nesting");
  }
}
