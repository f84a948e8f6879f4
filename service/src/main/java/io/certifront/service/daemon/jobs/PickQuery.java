package io.certifront.service.daemon.jobs;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.cooperation.decide.PickRequest;
import io.certifront.cooperation.decide.Picker;
import io.certifront.core.api.InputException;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.Spelling;
import io.certifront.core.work.StopSignal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the options of {@code pick} from a URL's query. */
final class PickQuery {
  private static final List<String> KEYS =
      List.of("where", "best", "priority", "refine", "digits", "vary");

  private PickQuery() {}

  static PickRequest parse(String text) {
    Map<String, List<String>> values = new HashMap<>();
    Query.forEachField(
        text,
        (key, value) -> {
          if (!KEYS.contains(key)) {
            String mend =
                Spelling.suggest(key, KEYS, " The keys here are " + String.join(", ", KEYS) + ".");
            throw new InputException("query: unknown key " + Spelling.quote(key) + "." + mend);
          }
          values.computeIfAbsent(key, absent -> new ArrayList<>()).add(value);
        });
    String refine = last(values, "refine");
    String digits = last(values, "digits");
    if (refine != null && !refine.matches("|true|false")) {
      throw new InputException(
          "refine: expected true or false, not " + Spelling.quote(refine) + ".");
    }
    if (digits != null && !digits.matches("\\d{1,9}")) {
      throw new InputException(
          "digits: expected a number from 1 to 15, not " + Spelling.quote(digits) + ".");
    }
    return new PickRequest(
        values.getOrDefault("where", List.of()),
        last(values, "best"),
        values.getOrDefault("priority", List.of()),
        refine != null && !refine.equals("false"),
        digits == null ? null : Integer.valueOf(digits),
        values.getOrDefault("vary", List.of()));
  }

  /** Throws an {@link InputException} if the request does not fit the result. Nothing is solved. */
  static void check(String text, SavedResult result) {
    try {
      StopSignal atOnce = () -> true;
      Picker.pick(CheckedResult.of(result, "the result", atOnce), parse(text), atOnce);
    } catch (InputException wrong) {
      // The command line's "--vary 'x=1': ..." is "vary: 'x=1': ..." here.
      throw new InputException(
          String.valueOf(wrong.getMessage()).replaceFirst("^--(\\w+):? ", "$1: "));
    }
  }

  private static @Nullable String last(Map<String, List<String>> values, String key) {
    List<String> given = values.get(key);
    return given == null ? null : given.get(given.size() - 1);
  }
}
