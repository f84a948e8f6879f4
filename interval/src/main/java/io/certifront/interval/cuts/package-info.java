/**
 * Cutting planes that use the integrality of columns. A heuristic chooses each cut in floating
 * point, and the cut is then derived with directed rounding (Cook, Dash, Fukasawa and Goycoolea
 * 2009), so it removes no feasible point.
 */
@Internal
@NullMarked
package io.certifront.interval.cuts;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
