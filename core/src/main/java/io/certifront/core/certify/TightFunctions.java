package io.certifront.core.certify;

import io.certifront.core.model.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The one test of a result's promise that the objectives' enclosures and the inequalities hold on a
 * point's whole box. It names the functions, of the problem as written, that are proved at the
 * box's feasible design alone.
 *
 * @param pinned the inequalities that leave each other no room
 * @param onJump the objectives and inequalities that may jump within the box
 */
public record TightFunctions(List<String> pinned, List<String> onJump) {
  public static final TightFunctions NONE = new TightFunctions(List.of(), List.of());

  /** The point is of this model, or of its lifting. */
  public static TightFunctions of(CertifiedPoint point, Model written, double equalityTolerance) {
    double[] box = point.box();
    if (box == null || point.tightInequalities().length == 0) {
      return NONE;
    }
    List<String> pinned = new ArrayList<>();
    boolean mayJump = false;
    for (int function : point.tightInequalities()) {
      int index = function - written.objectives().size();
      if (index < written.constraints().size()) {
        pinned.add(written.constraints().get(index).name());
      } else {
        // A lifted function is the written one only where the lifting's constraints hold.
        mayJump = true;
      }
    }
    return new TightFunctions(
        pinned, mayJump ? jumping(written, box, equalityTolerance) : List.of());
  }

  public boolean isEmpty() {
    return pinned.isEmpty() && onJump.isEmpty();
  }

  public List<String> names() {
    return union(pinned, onJump);
  }

  /** The tight functions of two points together. */
  public TightFunctions and(TightFunctions other) {
    return new TightFunctions(union(pinned, other.pinned), union(onJump, other.onJump));
  }

  private static List<String> union(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  private static List<String> jumping(Model written, double[] box, double equalityTolerance) {
    WrittenFunctions functions = new WrittenFunctions(written);
    boolean defined = functions.evaluate(box);
    BitSet jumps = functions.jumping();
    List<String> names = new ArrayList<>();
    for (int f = 0; f < functions.size(); f++) {
      int index = f - written.objectives().size();
      // An exact equality is promised at the feasible design alone.
      boolean exempt =
          index >= 0 && equalityTolerance == 0 && written.constraints().get(index).equality();
      if (!exempt && (!defined || jumps.get(f))) {
        names.add(functions.name(f));
      }
    }
    return names;
  }
}
