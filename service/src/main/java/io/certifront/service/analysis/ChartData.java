package io.certifront.service.analysis;

import io.certifront.core.api.Objective;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.service.document.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The numbers that an experiment's figures are drawn from. A solver goes by its index. */
record ChartData(List<String> solvers) {
  Map<String, Object> data(List<ProblemScores> scoresByProblem, List<PerformanceProfile> profiles) {
    return Map.of(
        "solvers", solvers,
        "profiles", profiles.stream().map(this::profile).toList(),
        "problems", scoresByProblem.stream().map(this::problem).toList());
  }

  private Object profile(PerformanceProfile profile) {
    List<Object> curves = new ArrayList<>();
    profile
        .ratios()
        .forEach(
            (solver, ratios) ->
                curves.add(
                    Map.of(
                        "solver",
                        solvers.indexOf(solver),
                        "ratios",
                        Page.pack(ratios.size(), ratios::get))));
    return Map.of("name", profile.cost().label, "curves", curves);
  }

  private Object problem(ProblemScores problemScores) {
    List<Object> times = new ArrayList<>();
    for (String solver : problemScores.solvers()) {
      List<ScoredRun> runs =
          problemScores.runsOf(solver).stream().filter(run -> run.seconds() > 0).toList();
      if (!runs.isEmpty()) {
        times.add(
            Map.of(
                "solver", solvers.indexOf(solver),
                "proved", seconds(runs, true),
                "censored", seconds(runs, false)));
      }
    }
    List<Object> fronts = new ArrayList<>();
    problemScores
        .fronts()
        .forEach(
            (solver, front) ->
                fronts.add(
                    Map.of(
                        "solver",
                        solvers.indexOf(solver),
                        "x",
                        Page.pack(front, 0),
                        "y",
                        Page.pack(front, 1))));
    List<Objective> goals = problemScores.instance().problem().objectives();
    ObjectiveSigns signs = new ObjectiveSigns(goals);
    List<Object> objectives = new ArrayList<>();
    for (int f = 0; f < goals.size(); f++) {
      objectives.add(Map.of("name", goals.get(f).name(), "sign", signs.flip(f, 1)));
    }
    return Map.of("times", times, "fronts", fronts, "objectives", objectives);
  }

  private static String seconds(List<ScoredRun> runs, boolean proved) {
    List<ScoredRun> chosen = runs.stream().filter(run -> run.isProof() == proved).toList();
    return Page.pack(chosen.size(), i -> chosen.get(i).seconds());
  }
}
