package io.certifront.service;

import io.certifront.cooperation.api.Job;
import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.api.Solver;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Point;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A user's program, written against release 0.1.0. It must compile and work without a change. */
final class ApiClient {
  private ApiClient() {}

  static List<String> run(Path checkpoint) throws IOException, InterruptedException {
    Problem problem =
        Problem.builder()
            .name("client")
            .parameter("low", "0.5")
            .parameter("centre", List.of(-1.0, 1.0))
            .variable("x", -2, 2)
            .variable("y", "-pi", "pi")
            .integer("k", 1, 3)
            .define("far(c)", "(x - c)^2 + k*y^2")
            .minimize("left", "far(centre[1])")
            .maximize("right", "-far(centre[2])")
            .constraint("floor", "y >= low")
            .constraint("x + y <= 4")
            .build();
    Settings settings =
        Settings.defaults()
            .withRelative(0)
            .withAbsolute(0.1, 0.2)
            .withEqualityTolerance(1e-9)
            .withTimeLimit(Duration.ofMinutes(1))
            .withThreads(1)
            .withSeed(3)
            .withDeterministic(true)
            .withPreset("default");
    List<String> lines = new ArrayList<>();

    Job job = Solver.start(problem, settings.withNodeLimit(0).without(Set.of(Source.EVOLUTION)));
    lines.add(
        job.await(Duration.ofMinutes(1)).orElseThrow().status() + " at " + job.progress().nodes());
    job.cancel();
    job.save(checkpoint);

    Result result = Solver.resume(problem, settings, checkpoint).await();
    Point first = result.points().get(0);
    double left = first.objectives().get(0).high();
    lines.add(result.problem().name() + " " + result.problem().variables());
    lines.add(result.status() + " " + result.tolerance()[1] + " " + (result.gap() <= 1));
    lines.add("k = " + first.x()[2] + ", left is near 0.25: " + (left >= 0.25 && left <= 0.35));
    lines.add(result.problem().objectives().get(1).sense().toString());
    StringWriter json = new StringWriter();
    result.writeJson(json);
    lines.add(json.toString().lines().findFirst().orElseThrow());

    Problem line =
        Problem.parse(
            "{parameters: {a: 1}, variables: {x: [a, 9]}, minimize: x}", Map.of("a", "2"));
    Result paved = Solver.solve(line, Settings.defaults().withPaving(0.5));
    lines.add(
        "paved from "
            + paved.paving().stream().mapToDouble(box -> box.get(0).low()).min().orElseThrow());
    try {
      Problem.parse("{variables: {x: [0, 1]}, minimize: z}");
    } catch (InputException refused) {
      lines.add("refused");
    }
    return lines;
  }
}
