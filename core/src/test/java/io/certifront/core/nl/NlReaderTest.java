package io.certifront.core.nl;

import static io.certifront.core.testing.Reading.understood;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.api.Problem;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.model.Fingerprint;
import io.certifront.core.model.Model;
import io.certifront.core.saved.ProblemStatement;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NlReaderTest {
  @TempDir Path folder;

  @Test
  void readsWhatPyomoWrote() throws IOException {
    NlSamples.copy("mixed.col", folder);
    NlSamples.copy("mixed.row", folder);
    Problem problem = Problem.read(NlSamples.copy("mixed.nl", folder));

    assertThat(understood(problem))
        .containsExactly(
            "x in [0.1, 4]",
            "k whole in [1, 5]",
            "z in [-inf, 7]",
            "j whole in [0, 3]",
            "y in [-2, inf]",
            "u in [0, 1]",
            "t whole in [-2, 2]",
            "w in [-inf, inf]",
            "b whole in [0, 1]",
            "n whole in [0, 9]",
            "cost: 1 + (x*k + 2*y)^2 + exp(u)*t + 3*b",
            "gain negated: -(w - n)",
            "band.lower: 1 - (x*k + z*j + 2*y) <= 0",
            "band.upper: x*k + z*j + 2*y - 8 <= 0",
            "cap: w + 0.5*n - 4 <= 0",
            "floor: -3 - (z + b) <= 0",
            "link: w + -y - 0.25 = 0");
    assertThat(Model.of(problem).start().get(0)).isEqualTo(1.5);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '\uFEFF', '\r\n', '', nl",
    "UTF-16, '', '\n', '\n\n', nl",
    "UTF-16LE, '', '\r', '', nl",
    "windows-1252, '', '  \r\n', '\u001A', NL",
    "UTF-8, '', '\n', '  ', nl"
  })
  void aFileAsAnEditorSavesItReadsLikeTheCleanOne(
      String charset, String start, String lineEnd, String end, String extension)
      throws IOException {
    for (String kind : List.of("nl", "col", "row")) {
      NlSamples.copy("mixed." + kind, folder);
      String text =
          start + Files.readString(folder.resolve("mixed." + kind)).replace("\n", lineEnd) + end;
      String name = "saved." + (extension.equals("NL") ? kind.toUpperCase(Locale.ROOT) : kind);
      Files.write(folder.resolve(name), text.getBytes(charset));
    }

    assertThat(understood(Problem.read(folder.resolve("saved." + extension))))
        .isEqualTo(understood(Problem.read(folder.resolve("mixed.nl"))));
  }

  @Test
  void aPackedFileAndADecimalCommaAreNamed() throws IOException {
    Path packed = Files.write(folder.resolve("packed.nl"), new byte[] {0x1f, (byte) 0x8b, 8, 0});

    assertThatThrownBy(() -> Problem.read(packed)).hasMessageContaining("gzip");
    assertThatThrownBy(() -> Problem.parse(NlSamples.minimizing("o0 v0 n1,5")))
        .hasMessageContaining("decimal comma");
  }

  @Test
  void theBinaryFormReadsLikeTheText() throws IOException {
    Problem binary = Problem.read(NlSamples.copy("mixed-binary.nl", folder));

    assertThat(twins(binary)).isEqualTo(twins(Problem.parse(NlSamples.mixed())));
  }

  /** The order of the segments decides that of the operands of a sum or a product. */
  private static List<String> twins(Problem problem) {
    return understood(problem).stream()
        .map(line -> Stream.of(line.split("[ ()*]+")).sorted().toList().toString())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsShortAndLongIntegersInEitherByteOrder(boolean bigEndian) throws IOException {
    ByteBuffer file =
        ByteBuffer.allocate(200).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    file.put(NlSamples.header('b', bigEndian ? 2 : 1).getBytes(UTF_8));
    file.put((byte) 'O').putInt(0).putInt(0).put((byte) 'o').putInt(54).putInt(4);
    file.put((byte) 's').putShort((short) -300).put((byte) 'l').putInt(70_000);
    file.put((byte) 'n').putDouble(0.5).put((byte) 'v').putInt(1).put("b33".getBytes(UTF_8));
    Path path = Files.write(folder.resolve("a.nl"), Arrays.copyOf(file.array(), file.position()));

    assertThat(understood(Problem.read(path))).contains("f1: 69700.5 + x2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed.nl", "mixed-binary.nl"})
  void theTextThatAResultCarriesStandsAlone(String name) throws IOException {
    Files.write(folder.resolve(name.replace(".nl", ".col")), NlSamples.bytes("mixed.col"));
    Model model = Model.of(Problem.read(NlSamples.copy(name, folder)));

    Model again = Model.of(ProblemStatement.of(model).parse());

    assertThat(again.variableNames()).startsWith("x", "k", "z");
    assertThat(Fingerprint.of(again)).isEqualTo(Fingerprint.of(model));
  }

  @Test
  void aNumberIsTheDoubleThatItParsesTo() {
    Model model = Model.of(Problem.parse(NlSamples.minimizing("n0.1").replace("b\n3", "b\n4 0.1")));

    assertThat(model.graph().rational(model.objectives().get(0).node()))
        .isEqualTo(Rational.exactly(0.1));
    assertThat(model.variables().get(0).fixed()).isEqualTo(Rational.exactly(0.1));
    assertThat(model.variables().get(0).holdsNoDouble()).isFalse();
  }

  @Test
  void jumpsKnowTheBoundsThatFollowThem() {
    String text = NlSamples.minimizing("o35 o23 v0 n5 v1 n8").replace("b\n3", "b\n0 0 1");

    assertThat(understood(Problem.parse(text))).contains("f1: x2");
  }

  @Test
  void emptyBoundsMakeTheProblemInfeasible() throws IOException {
    String text = NlSamples.mixed().replace("0 1 5\t", "0 1.25 1.75\t");

    assertThat(understood(Problem.parse(text)))
        .contains("x2 whole in [2, 2]", "x2.upper: x2 - 1 <= 0");
  }

  @Test
  void aFreeRowMustStillBeDefined() throws IOException {
    String free = NlSamples.mixed().replace("1 4\t#cap", "3");

    assertThat(understood(Problem.parse(free)))
        .isNotEmpty()
        .noneMatch(line -> line.startsWith("c2"));
    assertThat(understood(Problem.parse(free.replace("#cap\nn0", "\no43\nv2"))))
        .anyMatch(line -> line.startsWith("c2: 0*") && line.contains("log(x3)"));
  }

  @Test
  void withoutAnObjectiveAnyFeasibleDesignWillDo() {
    String text = NlSamples.header('g', 0).replace(" 2 0 1 0 0", " 2 0 0 0 0") + "b\n3\n3\n";

    assertThat(understood(Problem.parse(text))).contains("feasibility: 0");
  }

  @Test
  void readsWindowsLineEnds() throws IOException {
    Path file = Files.writeString(folder.resolve("A.NL"), NlSamples.mixed().replace("\n", "\r\n"));

    assertThat(understood(Problem.read(file)))
        .isEqualTo(understood(Problem.parse(NlSamples.mixed())));
  }

  @Test
  void ignoresNamesThatAnotherModelLeftBehind() throws IOException {
    Files.writeString(folder.resolve("a.col"), "old\n");
    Path file = Files.writeString(folder.resolve("a.nl"), NlSamples.minimizing("v0"));

    assertThat(Problem.read(file).variables()).containsExactly("x1", "x2");
  }
}
