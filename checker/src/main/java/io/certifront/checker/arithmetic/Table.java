package io.certifront.checker.arithmetic;

import static io.certifront.checker.arithmetic.Interval.EMPTY;
import static io.certifront.checker.arithmetic.Interval.ENTIRE;
import static io.certifront.checker.arithmetic.Interval.NONNEGATIVE;
import static io.certifront.checker.arithmetic.Interval.ZERO;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The broken line through some points. Its first and last pieces go on without end. */
public final class Table implements Unary {
  private final List<Constant> xs;
  private final List<Constant> ys;
  private final List<Piece> pieces = new ArrayList<>();

  /** The line from one point to the next, and an interval around the arguments where it applies. */
  private record Piece(
      Interval span,
      Interval x0,
      Interval y0,
      Interval x1,
      Interval y1,
      Interval slope,
      @Nullable Fraction exactSlope) {
    /** Measured from both points, so that it is as exact as they are. */
    Interval at(double x) {
      Interval fromFirst = y0.add(Interval.of(x).subtract(x0).multiply(slope));
      return fromFirst.intersect(y1.add(Interval.of(x).subtract(x1).multiply(slope)));
    }
  }

  public Table(List<Constant> xs, List<Constant> ys) {
    this.xs = List.copyOf(xs);
    this.ys = List.copyOf(ys);
    if (xs.size() < 2 || xs.size() != ys.size()) {
      throw new IllegalArgumentException("a table needs two or more pairs of numbers");
    }
    for (int i = 0; i + 1 < xs.size(); i++) {
      Interval x0 = xs.get(i).enclosure();
      Interval x1 = xs.get(i + 1).enclosure();
      Interval y0 = ys.get(i).enclosure();
      Interval y1 = ys.get(i + 1).enclosure();
      Fraction run = difference(xs, i);
      Fraction rise = difference(ys, i);
      if (!(run == null ? x0.hi() < x1.lo() : run.signum() > 0)
          || !x0.hull(x1).hull(y0).hull(y1).isBounded()) {
        throw new IllegalArgumentException("a table needs finite numbers and rising arguments");
      }
      Fraction exact = run == null || rise == null ? null : rise.divide(run);
      Interval slope = exact == null ? y1.subtract(y0).divide(x1.subtract(x0)) : exact.enclosure();
      Interval span =
          new Interval(i == 0 ? ENTIRE.lo() : x0.lo(), i + 2 == xs.size() ? ENTIRE.hi() : x1.hi());
      pieces.add(new Piece(span, x0, y0, x1, y1, slope, exact));
    }
  }

  public List<Constant> xs() {
    return xs;
  }

  @Override
  public Interval range(Interval x) {
    return hull(x, piece -> x.intersect(piece.span).map(piece::at));
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return hull(
        x,
        piece -> {
          Interval part = x.intersect(piece.span);
          return part.intersect(
              part.subtract(piece.x0)
                  .solveProduct(piece.slope, y.subtract(piece.y0))
                  .add(piece.x0));
        });
  }

  @Override
  public Interval derivative(Interval x) {
    return hull(x, Piece::slope).orEntire();
  }

  @Override
  public Interval curvature(Interval x) {
    List<Piece> met = piecesOn(x);
    Interval result = ZERO;
    for (int i = 1; i < met.size(); i++) {
      Piece left = met.get(i - 1);
      Piece right = met.get(i);
      Interval bend =
          left.exactSlope == null || right.exactSlope == null
              ? right.slope.subtract(left.slope)
              : Interval.of(right.exactSlope.compareTo(left.exactSlope));
      result = result.hull(bend.multiply(NONNEGATIVE));
    }
    return result;
  }

  @Override
  public Regularity regularity(Interval x) {
    return Regularity.CONTINUOUS;
  }

  @Override
  public @Nullable Fraction exact(Fraction x) {
    for (int i = pieces.size() - 1; ; i--) {
      Fraction x0 = xs.get(i).exact();
      if (x0 == null || i == 0 || x.compareTo(x0) >= 0) {
        Fraction y0 = ys.get(i).exact();
        Fraction slope = pieces.get(i).exactSlope;
        return x0 == null || y0 == null || slope == null
            ? null
            : y0.add(x.subtract(x0).multiply(slope));
      }
    }
  }

  @Override
  public boolean isWhole(boolean wholeArgument) {
    return wholeArgument
        && Stream.concat(xs.stream(), ys.stream()).allMatch(Constant::isWhole)
        && pieces.stream()
            .allMatch(piece -> piece.exactSlope != null && piece.exactSlope.isWhole());
  }

  @Override
  public String toString() {
    StringBuilder words = new StringBuilder("table");
    for (int i = 0; i < xs.size(); i++) {
      words.append(' ').append(xs.get(i)).append(' ').append(ys.get(i));
    }
    return words.toString();
  }

  private Interval hull(Interval x, Function<Piece, Interval> part) {
    return piecesOn(x).stream().map(part).reduce(EMPTY, Interval::hull);
  }

  /** The pieces that overlap x in more than a point, or that touch it if it is a point itself. */
  private List<Piece> piecesOn(Interval x) {
    int from =
        count(piece -> piece.span.hi() < x.lo() || (piece.span.hi() == x.lo() && !x.isPoint()));
    int to = count(piece -> piece.span.lo() < x.hi() || (piece.span.lo() == x.hi() && x.isPoint()));
    return pieces.subList(from, Math.max(from, to));
  }

  /** How many pieces, which must be the first ones, pass a test. */
  private int count(Predicate<Piece> test) {
    return ~Collections.binarySearch(
        pieces, pieces.get(0), (piece, unused) -> test.test(piece) ? -1 : 1);
  }

  private static @Nullable Fraction difference(List<Constant> numbers, int i) {
    Fraction first = numbers.get(i).exact();
    Fraction second = numbers.get(i + 1).exact();
    return first == null || second == null ? null : second.subtract(first);
  }
}
