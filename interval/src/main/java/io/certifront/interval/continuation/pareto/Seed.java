package io.certifront.interval.continuation.pareto;

import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.continuation.InequalityMonitor;
import io.certifront.interval.continuation.parcont.ParCont;
import io.certifront.interval.continuation.parcont.TangentFrame;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A certified first-order point with a certified active set: no multiplier or slack is negative.
 */
final class Seed {
  /** A seed that falls on the end of an arc is moved this far along it. */
  private static final double[] SHIFTS = {0, 1e-4, -1e-4};

  final FritzJohnSystem system;
  final double[] box;
  final double[] heading;

  private Seed(FritzJohnSystem system, double[] box, double[] heading) {
    this.system = system;
    this.box = box;
    this.heading = heading;
  }

  /** From a local solver's design and multipliers; null if nothing near them can be certified. */
  static @Nullable Seed near(FritzJohnContext context, double[] x, double[] multipliers) {
    BitSet sure = activeLimits(context, x, multipliers, 1e-12);
    BitSet likely = activeLimits(context, x, multipliers, 1e-5);
    Seed seed = near(new ActiveSet(context, sure, x), x, multipliers);
    return seed != null || likely.equals(sure)
        ? seed
        : near(new ActiveSet(context, likely, x), x, multipliers);
  }

  /** A constraint on held variables alone would depend on their bounds, and is left inactive. */
  private static BitSet activeLimits(
      FritzJohnContext context, double[] x, double[] multipliers, double tolerance) {
    BitSet active = new BitSet();
    BitSet held = new BitSet();
    for (int l = context.limits.size() - 1; l >= 0; l--) {
      InequalityMonitor limit = context.limits.get(l);
      int i = limit.slot();
      if (limit.isBound()
          && !held.get(i)
          && limit.sign() * (x[i] - limit.levelLo()) >= -tolerance * context.scales[i]) {
        active.set(l);
        held.set(i);
      } else if (!limit.isBound() && limit.sign() * multipliers[limit.function()] > 0) {
        for (int variable : context.problem.gradientVariables[limit.function()]) {
          active.set(
              l,
              active.get(l)
                  || (!held.get(variable) && context.problem.variables[variable].isMovable()));
        }
      }
    }
    return active;
  }

  private static @Nullable Seed near(ActiveSet set, double[] x, double[] multipliers) {
    if (set.functions.length > set.free + 2) {
      // More active constraints than free variables make the system singular, and it may be vast.
      return null;
    }
    FritzJohnSystem system = new FritzJohnSystem(set);
    double[] z = system.set.unknowns(x, multipliers);
    TangentFrame frame = TangentFrame.at(system, z, TangentFrame.anyHeading(system));
    for (int n = 0; frame != null && n < SHIFTS.length; n++) {
      double[] heading = frame.tangent();
      double[] guess = z.clone();
      for (int j = 0; j < z.length; j++) {
        guess[j] += SHIFTS[n] * heading[j];
      }
      double[] box = ParCont.certify(system, guess, heading);
      if (box == null) {
        return null;
      }
      if (isStrict(system, box)) {
        return new Seed(system, box, heading);
      }
    }
    return null;
  }

  private static boolean isStrict(FritzJohnSystem system, double[] box) {
    Interval value = new Interval();
    boolean strict = system.enclose(box);
    for (int monitor = 0; strict && monitor < system.monitors(); monitor++) {
      system.monitor(monitor, value);
      // Well clear of rounding errors, so that the first piece is no sliver.
      strict = value.lo >= 1e3 * (value.hi - value.lo);
    }
    return strict;
  }
}
