package io.certifront.cooperation.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.cooperation.decide.Deadline;
import io.certifront.cooperation.decide.Pick;
import io.certifront.cooperation.decide.PickJson;
import io.certifront.cooperation.decide.PickOutcome;
import io.certifront.cooperation.decide.Picker;
import io.certifront.cooperation.decide.WorstCase;
import io.certifront.core.api.Point;
import io.certifront.core.api.Result;
import io.certifront.core.model.Model;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.work.StopSignal;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A pick as the public API shows it. */
record PickDecision(PickOutcome outcome) implements Decision {

  /** It goes through the result's JSON, so that Java and the command line always agree. */
  static PickDecision of(Result result, Choice choice) {
    StopSignal stop = new Deadline(choice.timeLimit);
    StringWriter json = new StringWriter();
    try {
      result.writeJson(json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    SavedResult saved =
        (SavedResult) ResultReader.parse("the result", json.toString().getBytes(UTF_8));
    Thread caller = Thread.currentThread();
    StopSignal either = () -> stop.isStopped() || caller.isInterrupted();
    CheckedResult checked =
        CheckedResult.of(saved, Model.of(result.problem()), "the result", either);
    return new PickDecision(Picker.pick(checked, choice.request, either));
  }

  @Override
  public Optional<Point> design() {
    return Optional.ofNullable(outcome.pick().design());
  }

  @Override
  public boolean isComplete() {
    return outcome.isComplete();
  }

  @Override
  public Map<String, Double> gains() {
    Map<String, Double> gains = new LinkedHashMap<>();
    for (Pick.Margin margin : outcome.pick().margins()) {
      gains.put(outcome.pick().result().objectives().get(margin.objective()).name(), margin.gain());
    }
    return gains;
  }

  @Override
  public List<String> decimals() {
    return Optional.ofNullable(outcome.decimals())
        .map(each -> List.copyOf(each.values()))
        .orElse(List.of());
  }

  @Override
  public Map<String, Double> worst() {
    return Optional.ofNullable(outcome.worstCase())
        .map(each -> Collections.unmodifiableMap(each.worst()))
        .orElse(Map.of());
  }

  @Override
  public Optional<Boolean> robust() {
    return Optional.ofNullable(outcome.worstCase()).map(WorstCase::robust);
  }

  @Override
  public Optional<Point> robustDesign() {
    return Optional.ofNullable(outcome.alternative()).map(PickOutcome.Alternative::design);
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    PickJson.write(outcome, out);
  }
}
