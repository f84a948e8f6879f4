package io.certifront.service.experiment;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTableTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5,-2\n3,4\n",
        "5.0e-01 -2.0e+00 \n3  4 \n\n",
        "0.5\t-2\t\r\n3\t4\t\r\n",
        "# x[1] x[2]\n0.5 -2\n3 4",
        "f1,\"x[2]\",x[1],source\n9,-2,0.5,search\n9,4,3,search",
        ",0,1\n0,0.5,-2\n1,3,4",
        ",x1,x2\n0,0.5,-2\n1,3,4",
        "X_1;X_2\r\n0,5;−2\r\n;\r\n3;4",
      })
  void readsWhatOtherToolsSave(String text) throws IOException {
    assertThat(read(text)).containsExactly(new double[] {0.5, -2}, new double[] {3, 4});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x0,x1/1,2        | :1: no column is called 'x[2]'
          x1,x2,x1/1,2,3   | :1: two columns are called 'x[1]'
          1,2,3            | :1: there are 3 values, and the problem has 2 variables
          x1,x2/0,5,1,5    | :2: there are 4 values, and the header has 2
          1,2//3           | :3: expected a finite number for x[2], not nothing
          1,2/3,nan        | :2: expected a finite number for x[2], not 'nan'
          0,1/0.5,0.25     | :1: this row may be a design, or the header that pandas
          1.500;0,25       | :1: '1.500' for x[1] may be 1500 or 1.5
          n,x1,x2/Sum,1,2  | :2: this looks like a row of totals
          /                | the file is empty
          """)
  void aDoubtfulTableIsRefusedByItsLine(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aScalarAndAVectorsEntryNeverShareAColumn() throws IOException {
    Path file = Files.writeString(folder.resolve("x.csv"), "x2,x(1),x1\n3,2,1");
    List<String> variables = List.of("x1", "x(1)", "x(2)");
    assertThat(DesignTable.read(file, variables)).containsExactly(new double[] {1, 2, 3});
    Files.writeString(file, "x1,x2\n1,3");
    assertThatThrownBy(() -> DesignTable.read(file, variables))
        .hasMessageContaining("no column is called 'x(1)'");
  }

  private List<double[]> read(String text) throws IOException {
    return DesignTable.read(
        Files.writeString(folder.resolve("x.csv"), text, UTF_16), List.of("x[1]", "x[2]"));
  }
}
