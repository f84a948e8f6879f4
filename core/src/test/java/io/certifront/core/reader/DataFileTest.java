package io.certifront.core.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.saved.ProblemStatement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data files as spreadsheets and scripts save them. In the tables, a tilde ends a line. */
class DataFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "item,unit cost~a,5.5~b,4~",
        "\uFEFFitem;Unit Cost\r~a;5,5\r~\r~b;4\r~;\r~",
        "Prices, spring 2024~~item\tunit  cost~a\t5.5~b\t4",
        "Unit cost;~item;unit cost~a;5,5~b;4",
        "sep=|~item|unit cost~a|5.5~b|4",
        "\"item\",\"unit cost\"~\"a, large\",\"5,5\"~b,4",
        "Prices~unit cost~5,5~4",
        "Unit cost,unit cost,note~1,5.5,~2,4,n/a"
      })
  void aColumnReadsLikeTheCleanFile(String text) throws IOException {
    assertThat(values(text, ", column: unit cost")).isEqualTo("[5.5, 4]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,2.5~7,0~",
        "0;2,5~~7;0",
        "0 2.5~7 0",
        "Distances~a,b~0,2.5~7,0",
        "Distances in 2024;;~;a;b~a;0;2,5~b;7;0",
        ",0,1~0,0,2.5~1,7,0",
        "from,a,b~a,0,2.5~b,7,0",
        "Distances~~a\t0\t2.5~b\t7\t0"
      })
  void aTableReadsLikeTheCleanFile(String text) throws IOException {
    assertThat(values(text, "")).isEqualTo("[[0, 2.5], [7, 0]]");
  }

  @Test
  void oneRowOrColumnIsAListAndANumberedHeaderMustBeDeclared() throws IOException {
    assertThat(values("size~1,5~2", "")).isEqualTo("[1.5, 2]");
    assertThat(values("0,1~5,6", ", header: true")).isEqualTo("[5, 6]");
    assertThat(values("0,1~5,6", ", header: false")).isEqualTo("[[0, 1], [5, 6]]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          item,cost~a,5~b,n/a         | cost | data.csv:3: | 'n/a'
          item,cost~a,~b,4            | cost | data.csv:2: | not nothing
          Title~~item,cost~a,5~b      | cost | data.csv:5: | not nothing
          item,cost~a,5,5~b,4         | cost | data.csv:2: | decimal comma
          item,cost~a,5~Total,5       | cost | data.csv:3: | totals
          item;cost~a;1.500~b;0,25    | cost | data.csv:2: | may be 1500 or 1.5
          cost,cost~1,2               | cost | data.csv:1: | two columns
          item,cost                   | cost | data.csv:1: | no rows
          item,costs~a,5              | cost | no column   | Did you mean 'costs'?
          1,2~3                       |      | data.csv:2: | not nothing
          ,2,7~3,4,5                  |      | data.csv:1: | not nothing
          n/a,n/a~3,4                 |      | data.csv:1: | 'n/a'
          a,b~#N/A,#N/A~3,4           |      | data.csv:2: | '#N/A'
          a,b~tbd,tbd~3,4             |      | data.csv:2: | 'tbd'
          a,b,c~1,2~3,4               |      | data.csv:2: | not nothing
          0,1~5,6                     |      | data.csv:1: | header: true
          """)
  void aHoleOrADoubtIsRefused(String text, String column, String place, String cause) {
    assertThatThrownBy(() -> values(text, column == null ? "" : ", column: " + column))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, cause);
  }

  @Test
  void aProblemGivenAsTextReadsNoFileAndAResultNeedsNone() throws IOException {
    ProblemStatement statement = read("cost~2~3", ", column: cost");
    String absolute = "{file: '" + folder.resolve("data.csv") + "', column: cost}";
    assertThatThrownBy(() -> Problem.parse(statement.text(), Map.of("p", absolute)))
        .hasMessageContaining("daemon");
    Problem built =
        Problem.builder().parameter("p", folder.resolve("data.csv"), "cost").binary("x").build();
    assertThat(ProblemStatement.of(Model.of(built)).parameters()).containsEntry("p", "[2, 3]");
    Files.delete(folder.resolve("data.csv"));
    assertThat(ProblemStatement.of(Model.of(statement.parse())).parameters())
        .containsEntry("p", "[2, 3]");
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    Random random = new Random(2);
    String marks = ",;\t\"~ .-0e#";
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      StringBuilder text = new StringBuilder("Title~item;cost~\"a\";1,5~b;20~");
      for (int edit = random.nextInt(4); edit >= 0 && !text.isEmpty(); edit--) {
        int at = random.nextInt(text.length());
        String mark = String.valueOf(marks.charAt(random.nextInt(marks.length())));
        text.replace(at, at + random.nextInt(12) * random.nextInt(2), mark);
      }
      try {
        assertThat(values(text.toString(), trial % 2 == 0 ? "" : ", column: cost")).startsWith("[");
      } catch (InputException refusal) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 550);
  }

  private String values(String text, String options) throws IOException {
    return read(text, options).parameters().get("p");
  }

  private ProblemStatement read(String text, String options) throws IOException {
    Files.writeString(folder.resolve("data.csv"), text.replace('~', '\n'));
    Path file = folder.resolve("problem.yaml");
    Files.writeString(
        file,
        "parameters: {p: {file: data.csv" + options + "}}\nvariables: {x: [0, 1]}\nminimize: x");
    return ProblemStatement.of(Model.of(Problem.read(file)));
  }
}
