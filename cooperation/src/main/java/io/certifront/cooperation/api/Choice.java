package io.certifront.cooperation.api;

import io.certifront.cooperation.decide.PickRequest;
import io.certifront.cooperation.settings.Overrides;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to pick one design from a result. By default that is the knee of the stored points. It is
 * immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * Choice choice = Choice.defaults().where("stress <= 900").best("volume").refined().withDigits(4);
 * Decision decision = Solver.pick(result, choice);
 * }</pre>
 */
public final class Choice {
  private static final Choice DEFAULTS =
      new Choice(new PickRequest(List.of(), null, List.of(), false, null, List.of()), null);

  final PickRequest request;
  final @Nullable Duration timeLimit;

  private Choice(PickRequest request, @Nullable Duration timeLimit) {
    this.request = request;
    this.timeLimit = timeLimit;
  }

  public static Choice defaults() {
    return DEFAULTS;
  }

  /** Adds a limit on an objective, a variable or a shown value, such as {@code "stress <= 900"}. */
  public Choice where(String limit) {
    PickRequest r = request;
    return with(
        new PickRequest(
            plus(r.where(), limit),
            r.best(),
            r.priorities(),
            r.refine(),
            r.digits(),
            r.variations()));
  }

  /** Picks the design that is best in this objective. */
  public Choice best(String objective) {
    PickRequest r = request;
    return with(
        new PickRequest(
            r.where(), objective, r.priorities(), r.refine(), r.digits(), r.variations()));
  }

  /**
   * Adds the next objective to make best, with what it may give up for later ones: {@code "cost"},
   * {@code "cost=0.5"} or {@code "cost=2%"}. The problem is then solved again for each.
   */
  public Choice thenPriority(String priority) {
    PickRequest r = request;
    return with(
        new PickRequest(
            r.where(),
            r.best(),
            plus(r.priorities(), priority),
            r.refine(),
            r.digits(),
            r.variations()));
  }

  /** Solves again within the limits, so that the design is the best there to 1e-6. */
  public Choice refined() {
    PickRequest r = request;
    return with(
        new PickRequest(r.where(), r.best(), r.priorities(), true, r.digits(), r.variations()));
  }

  /** Asks for a design of at most this many significant digits that is feasible as printed. */
  public Choice withDigits(int digits) {
    PickRequest r = request;
    return with(
        new PickRequest(r.where(), r.best(), r.priorities(), r.refine(), digits, r.variations()));
  }

  /** Lets a variable or a parameter be off: {@code "width=0.05"} or {@code "load=10%"}. */
  public Choice varying(String tolerance) {
    PickRequest r = request;
    return with(
        new PickRequest(
            r.where(),
            r.best(),
            r.priorities(),
            r.refine(),
            r.digits(),
            plus(r.variations(), tolerance)));
  }

  /** Ends all solving after this much wall time, with what is proved by then. */
  public Choice withTimeLimit(Duration limit) {
    return new Choice(
        request, Overrides.NONE.with(options -> options.timeLimit(limit)).timeLimit());
  }

  private Choice with(PickRequest changed) {
    return new Choice(changed, timeLimit);
  }

  private static List<String> plus(List<String> list, String item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
