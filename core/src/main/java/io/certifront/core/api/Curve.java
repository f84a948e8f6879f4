package io.certifront.core.api;

import java.util.List;
import java.util.Locale;

/**
 * A connected curve of first-order (Fritz John) points of a problem with two objectives, proved by
 * continuation. Parts of it may be dominated. Only Certifront implements this; it may gain methods.
 */
public interface Curve {
  /** Why it stops at each of its two ends; just {@link End#LOOP} if it is closed. */
  List<End> ends();

  /** Its stretches, in order from the first end. */
  List<Arc> arcs();

  /** A stretch on which the same constraints and bounds are active. */
  interface Arc {
    /** Their names; a bound is named as in {@code teeth.lower}. */
    List<String> active();

    int parallelotopes();

    /** Designs along the arc, in floating point. They are copies. */
    List<double[]> x();

    /** Their objective values, with the user's signs. They are copies. */
    List<double[]> f();
  }

  /** Why a curve stops. */
  enum End {
    /** One objective has no weight any more: the other is stationary there. */
    OBJECTIVE_OPTIMUM,
    /** It is proved to close on itself. */
    LOOP,
    /** It is proved to cross a bound or an inequality. Only a trace ends so. */
    LEFT_DOMAIN,
    /** No further step could be proved: a crossing, a kink, or two changes at once. */
    SINGULAR,
    /** It had stayed behind the front. */
    DOMINATED,
    /** It ran into a curve that was traced before. */
    JOINED,
    /** The run ended, or the curve was going nowhere. */
    STOPPED;

    /** The name that files and messages use. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
