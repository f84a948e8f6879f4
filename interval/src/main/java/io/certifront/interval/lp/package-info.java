/**
 * Linear programs: rows with interval coefficients, simplex solvers whose answers are not trusted,
 * and the rigorous bounds that are derived from those answers.
 */
@Internal
@NullMarked
package io.certifront.interval.lp;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
