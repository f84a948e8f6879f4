/**
 * ParCont, the certified curve follower (Martin 2014, chapter 4). It sees only a {@code
 * CurveSystem}, and knows nothing of problems, objectives or fronts.
 */
@Internal
@NullMarked
package io.certifront.interval.continuation.parcont;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
