package io.certifront.cooperation.ring;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Range;
import io.certifront.core.certify.CertifiedPoint;
import java.util.List;

/** What one agent tells all the others. It is proved and immutable, so order does not matter. */
public sealed interface Message {
  /** The name that the statistics count it under. */
  String kind();

  /** A new certified point. */
  record Found(CertifiedPoint point) implements Message {
    @Override
    public String kind() {
      return switch (point.source()) {
        case EVOLUTION -> "evolutionPoints";
        case SEARCH -> "searchPoints";
        case CONTINUATION -> "continuationPoints";
      };
    }
  }

  /** A certified curve of first-order points, with its arcs. */
  record Traced(Curve curve) implements Message {
    @Override
    public String kind() {
      return "curves";
    }
  }

  /** Every feasible point is at least one of these vectors. */
  record Bound(List<double[]> vectors) implements Message {
    @Override
    public String kind() {
      return "bounds";
    }
  }

  /** A box around the designs that the search has not yet ruled out. */
  record Domain(List<Range> box) implements Message {
    @Override
    public String kind() {
      return "domains";
    }
  }
}
