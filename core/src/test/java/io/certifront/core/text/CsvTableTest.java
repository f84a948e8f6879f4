package io.certifront.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.api.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the cases, a slash ends a line, and the last column below the header is read. */
class CsvTableTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,b/x,1.500/y,2            | 1.500 2
          a;b/x;1,500/y;2            | 1.500 2
          a;b/x;1.500/y;0.25         | 1.500 0.25
          a;b/x;1.500,5/y;−0,25      | 1500.5 -0.25
          a;b/x;1 500,5/y;1'200      | 1500.5 1200
          a,b/x,"1,500.5"/y,1E+03    | 1500.5 1E+03
          a,b/x,"0,25"/y,"1,500"     | 0.25 1.500
          "a;b",c/"x;y",1/z,2        | 1 2
          a;b,c/x,1/z,2              | 1 2
          a, "b, c"/x, "1"/y, 2      | 1 2
          a,b/"the “x” bolt",1/y,2   | 1 2
          sep=;/a,b;c/x;1/y;2        | 1 2
          unit cost/0,5/2            | 0.5 2
          # a b/1  2/3 4             | 2 4
          a,total/x,1/y,2/z,3        | 1 2 3
          a,b,,/x,1,,/,,,/y,2,,      | 1 2
          """)
  void readsNumbersAsTheyWereMeant(String lines, String numbers) throws IOException {
    assertThat(lastColumn(lines, "UTF-8")).isEqualTo(numbers);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a;b/0,25;1.500             | :2: '1.500' for b may be 1500 or 1.5.
          a;b/x;1.500                | :2: '1.500' for b may be 1500 or 1.5.
          a,b/x,"1,250"              | :2: '1,250' for b may be 1250 or 1.25.
          sep=;/a;b/x;5%             | :3: expected a finite number for b, not '5%'
          a;b/x;24.12.2026           | :2: expected a finite number
          a,b/x,1/y,2/Total,3        | :4: this looks like a row of totals
          a;b/x;1/SUMME:;1/y;2       | :3: this looks like a row of totals
          a,b/x,0.1/y,0.2/,0.3       | :4: this looks like a row of totals
          a;b/x;"1/y;2               | :2: expected a finite number
          ;/;                        | the file is empty
          """)
  void refusesWhatIsDoubtful(String lines, String message) {
    assertThatThrownBy(() -> lastColumn(lines, "UTF-8"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void readsEachEncodingAndLineEnd(String encoding) throws IOException {
    assertThat(lastColumn("Maß\tb\r/ä\t1\u00A0000,5\rö\t2\r/", encoding)).isEqualTo("1000.5 2");
  }

  private String lastColumn(String lines, String encoding) throws IOException {
    Path file = folder.resolve("table.csv");
    CsvTable table =
        CsvTable.read(Files.writeString(file, lines.replace('/', '\n'), Charset.forName(encoding)));
    int last = table.firstRow().cells().size() - 1;
    StringJoiner numbers = new StringJoiner(" ");
    table.body(true).forEach(row -> numbers.add(table.number(row, last, "b")));
    return numbers.toString();
  }
}
