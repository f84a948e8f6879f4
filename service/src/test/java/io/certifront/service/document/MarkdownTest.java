package io.certifront.service.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkdownTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1.5 (1 to 2);   1.5 (1 to 2)
          <b>&amp;        \\<b\\>\\&amp
          ![a](b) *c*;    !\\[a\\](b) \\*c\\*
          a|b\\|;         a\\|b\\\\\\|
          - 1. `a`;       \\- 1. \\`a\\`
          12. a_b;        12\\. a\\_b
          """)
  void textStaysText(String text, String escaped) {
    assertThat(Markdown.render(List.of(new Block.Items(List.of(text + "\n# no heading")))))
        .isEqualTo("- " + escaped + " \\# no heading\n");
  }
}
