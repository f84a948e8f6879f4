/** The only place where a point is proved feasible. */
@Internal
@NullMarked
package io.certifront.core.certify;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
