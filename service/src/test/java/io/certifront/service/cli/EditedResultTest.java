package io.certifront.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What report and pick make of a result that was edited by hand. */
class EditedResultTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String PROBLEM =
      """
      variables: {x: [0.1, 2], y: [0, 2], z: [0, 2], k: {bounds: [1, 3], type: integer}, d: {values: [0.3, 0.7]}}
      minimize: {cost: x + y + k + d}
      constraints: {floor: y >= 0.3, circle: y^2 + z^2 = 2}
      solver: {deterministic: true}
      """;

  private static Console console;
  private static Path original;

  @BeforeAll
  static void solve(@TempDir Path folder) throws IOException {
    console = new Console(folder);
    original = folder.resolve("original.json");
    console.expect(0, "solve", console.write("p.yaml", PROBLEM), "-o", original);
  }

  @Test
  void anUneditedResultIsCheckedAndItsBoundIsTheSolversWord() throws IOException {
    for (String command : List.of("report", "pick")) {
      console.expect(0, command, original);
      assertThat(console.out)
          .contains("The designs and the gap were checked again", "solver's word");
    }
    assertThat(console.folder.resolve("original.html"))
        .content(UTF_8)
        .contains("findings settled", "were checked again");
  }

  /** The point loses its box, but for z, so that each edit is the only fault. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | 0.09999999999999999 | has x = 0.09999999999999999, outside its bounds",
        "0 | 0.5 | and states another value",
        "2 | 1.5 | breaks the constraint circle",
        "3 | 1.5 | has k = 1.5, which is no whole number",
        "3 | 0 | outside its bounds",
        "4 | 0.31 | has d = 0.31, which is not in its catalogue"
      })
  void aMovedPointIsRefused(int variable, double value, String cause) throws IOException {
    ObjectNode result = read();
    result.withArray("/points/0/x").set(variable, value);
    result.withArray("/points/0/box/" + variable).removeAll().add(value).add(value);
    assertRefused(result, "points[0] ", cause);
  }

  @Test
  void anImprovedValueIsRefusedEvenWithAWideBox() throws IOException {
    ObjectNode result = read();
    result.withArray("/points/0/f/0").removeAll().add(1.6).add(1.6);
    result.withArray("/bound/0").removeAll().add(1.6);
    result.withArray("/points/0/box/1").removeAll().add(0).add(2);
    assertRefused(result, "points[0] has cost = 1.7");
  }

  @Test
  void anotherProblemIsRefused() throws IOException {
    assertRefused(
        read().put("problem", PROBLEM.replace("y >= 0.3", "y >= 0.4")),
        "breaks the constraint floor");
    assertRefused(
        read().put("problem", PROBLEM.replace("minimize", "maximize")), "other objectives");
  }

  @Test
  void aRepeatedPointIsRefused() throws IOException {
    ObjectNode result = read();
    result.withArray("/points").add(result.at("/points/0"));
    assertRefused(result, "another point is as good as points[");
  }

  @Test
  void aPointThatCannotBeConfirmedIsNamedAsSuch() throws IOException {
    ObjectNode result = read();
    result.withArray("/points/0/x").set(2, 1.0);
    result.withArray("/points/0/box/2").removeAll().add(0).add(2);
    console.expect(0, "report", console.write("wide.json", result.toString()));
    assertThat(console.out).contains("1 of 1 design could not be proved feasible again");
    assertThat(console.folder.resolve("wide.html")).content(UTF_8).contains("findings open");
  }

  @Test
  void aResultWithoutItsProblemIsAllTheSolversWord() throws IOException {
    console.expect(0, "pick", console.write("bare.json", read().without("problem").toString()));
    assertThat(console.out).contains("its designs and its bound are the solver's word");
  }

  private static ObjectNode read() throws IOException {
    return (ObjectNode) JSON.readTree(original.toFile());
  }

  private static void assertRefused(ObjectNode result, String... causes) throws IOException {
    Path edited = console.write("edited.json", result.toString());
    for (String command : List.of("report", "pick")) {
      console.expect(2, command, edited);
      assertThat(console.err).contains("edited.json").contains(causes);
    }
    assertThat(console.folder.resolve("edited.html")).doesNotExist();
  }
}
