/**
 * The extended formulation: one column for each nonlinear term, so that all constraints are linear
 * rows. Bounds are propagated over it, its terms are relaxed by safely rounded cuts, and what those
 * leave violated guides the branching (Bestuzheva and others 2023).
 */
@Internal
@NullMarked
package io.certifront.interval.extended;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
