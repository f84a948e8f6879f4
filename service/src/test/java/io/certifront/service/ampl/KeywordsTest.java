package io.certifront.service.ampl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeywordsTest {
  private final Keywords keywords =
      new Keywords(Map.of("time_limit", false, "output", false, "quiet", true));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          time_limit=5                 | --time-limit=5
          Time-Limit 5m                | --time-limit=5m
          timelim = 5  wantsol=1       | --time-limit=5
          output="a b=c.json" quiet    | --output=a b=c.json;--quiet=true
          quiet output 'a b'           | --quiet=true;--output=a b
          output=it's.json quiet=False | --output=it's.json;--quiet=false
          output=n=3.json outlev=0     | --output=n=3.json;--quiet=true
          quiet=1 outlev 1             | --quiet=false
          """)
  void readsEachSpelling(String text, String arguments) {
    keywords.addText(text);

    assertThat(keywords.arguments()).containsExactly(arguments.split(";"));
  }

  @Test
  void argumentsWinOverTheEnvironment() {
    keywords.addText("time_limit=5 output=a");
    keywords.addArguments(List.of("output=it's n=3.json", "quiet", "0"));

    assertThat(keywords.arguments())
        .containsExactly("--time-limit=5", "--output=it's n=3.json", "--quiet=false");
  }

  @Test
  void refusesAQuoteThatIsNotClosed() {
    assertThatThrownBy(() -> keywords.addText("output=\"a b")).hasMessageContaining("not closed");
  }
}
