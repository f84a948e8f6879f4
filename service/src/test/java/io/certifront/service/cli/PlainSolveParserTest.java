package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class PlainSolveParserTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve p.yaml",
        "solve p.yaml --certificate p.gz",
        "solve -q p.yaml -o a.json --output b.json --csv c.csv --report r.html --certificate p.gz",
        "solve p.yaml --quiet --deterministic --tight-points --statistics",
        "solve p.yaml --relative 1e-4 --absolute 1,2 --equality-tolerance 0 --relative 1e-5",
        "solve --threads 2 --seed 3 --time-limit 1m --node-limit 7 p.yaml",
        "solve p.yaml --without search --without evolution",
        "solve p.yaml --set n=3 --set a=b=c --set n=[1,2] --set t=@table.csv",
        "solve @p.yaml --deterministic"
      })
  void itFillsInWhatPicocliDoes(String line) {
    String[] words = line.split(" ");
    CommandLine picocli =
        Main.commandLine(words).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    Object expected = picocli.parseArgs(words).subcommand().commandSpec().userObject();

    assertThat(PlainSolveParser.parse(words))
        .usingRecursiveComparison()
        .ignoringFields("spec")
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check p.yaml",
        "solve",
        "solve -",
        "solve p.yaml q.yaml",
        "solve p.yaml --help",
        "solve p.yaml --threads",
        "solve p.yaml --threads=2",
        "solve p.yaml --seed -1",
        "solve p.yaml --output --quiet",
        "solve p.yaml --set n",
        "solve p.yaml --set n=",
        "solve p.yaml --set \"a=b\"=c",
        "solve p.yaml --resume c",
        "solve p\0.yaml",
        "solve p.yaml -AMPL"
      })
  void itLeavesOtherFormsToPicocli(String line) {
    assertThat(PlainSolveParser.parse(line.split(" "))).isNull();
  }
}
