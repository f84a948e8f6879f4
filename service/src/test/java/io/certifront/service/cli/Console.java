package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs commands on files in a folder, and keeps what the last one printed. */
final class Console {
  final Path folder;
  String out = "";
  String err = "";

  Console(Path folder) {
    this.folder = folder;
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  void expect(int status, Object... arguments) {
    StringWriter output = new StringWriter();
    StringWriter errors = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int actual = Main.run(new PrintWriter(output), new PrintWriter(errors), words);
    out = output.toString();
    err = errors.toString();
    assertThat(actual).as(out + err).isEqualTo(status);
    assertThat(err).doesNotContain("\tat ");
  }

  static List<Map<String, String>> rows(Path csv) throws IOException {
    String text = Files.readString(csv).replace("\uFEFF", "");
    return CsvReader.builder().ofNamedCsvRecord(text).stream()
        .map(NamedCsvRecord::getFieldsAsMap)
        .toList();
  }
}
