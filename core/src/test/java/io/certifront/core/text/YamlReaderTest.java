package io.certifront.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the cases, a tilde ends a line. */
class YamlReaderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a:\t[0,\t1]~b:~  - x + y",
        "a\t: [0, 1]\t# why~b:\t~  -\tx + y\t",
        "a: [0, 1]~\t~\t# why~b:~  - x +~    \ty",
        "a: [0,~\t1]~b:~  - x\t+ y",
      })
  void aTabIsASpaceWhereItDoesNotIndent(String text) {
    assertThat(flat(read(text))).isEqualTo("a=(0 1) b=(x + y)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          v:~  x:[0,1]~m: x               ; 2:4  ; a space after this colon
          v:~  x:[0,1]~~  y: [0, 1]       ; 2:4  ; a space after this colon
          v:~  x: [0, 1]~  y[1..3]:[0,1]  ; 3:10 ; a space after this colon
          v:~  x: [0, 1]~m:x~c: 1         ; 3:2  ; a space after this colon
          v:~  x [0, 1]~  y: [0, 1]       ; 2:3  ; this line has no colon
          v:~  x: [0, 1]~  y [0, 1]~m: x  ; 3:3  ; this line has no colon
          v: {x:1}                        ; 1:6  ; a space after this colon
          v:~  e1: - (8-x)^2 >= 0         ; 2:7  ; Remove the space, as in -(8 - x)
          v:~  x: [0, 1~  y: [0, 1]       ; 2:6  ; this [ is never closed
          v:~  x: "a + b~m: x             ; 2:6  ; this " is never closed
          v:~  c: |x| <= 1                ; 2:6  ; Write abs(x)
          v:~  c: [x + y]*2 <= 1          ; 2:13 ; Group terms with ( and )
          v:~  x: 1~  \ty: 2              ; 3:3  ; spaces, not tabs
          """)
  void aSlipIsNamedWithItsMend(String text, String place, String mend) {
    assertThatThrownBy(
            () -> read(text).entries("keys").get(0).value().fields(List.of("x"), "variables"))
        .hasMessageStartingWith("f:" + place + ": ")
        .hasMessageContaining(mend);
  }

  @Test
  void aliasesRepeatValuesUpToTheLimitOnAFile() {
    assertThat(flat(read("a: &a [1, 2]~b: [*a, *a]"))).isEqualTo("a=(1 2) b=((1 2) (1 2))");
    StringBuilder doubling = new StringBuilder("a0: &a0 [1, 2]");
    for (int i = 1; i < 40; i++) {
      doubling.append("~a%d: &a%d [*a%d, *a%d]".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> read(doubling.toString())).hasMessageContaining("limit of 16 MB");
  }

  @Test
  void halfOfASurrogatePairBecomesTheReplacementCharacter() {
    assertThat(flat(read("a: \"\\ud800x\\ud83d\\ude00\""))).isEqualTo("a=\uFFFDx😀");
  }

  private static Yaml read(String text) {
    return YamlReader.read(SourceText.of("f", text.replace('~', '\n')));
  }

  private static String flat(Yaml value) {
    if (value instanceof Yaml.Sequence list) {
      return list.items().stream()
          .map(YamlReaderTest::flat)
          .collect(Collectors.joining(" ", "(", ")"));
    }
    return value instanceof Yaml.Scalar scalar
        ? scalar.text()
        : value.entries("keys").stream()
            .map(entry -> entry.key().text() + "=" + flat(entry.value()))
            .collect(Collectors.joining(" "));
  }
}
