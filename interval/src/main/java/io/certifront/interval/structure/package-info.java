/** What the shape of a problem's expressions allows: independent blocks, and chains of terms. */
@Internal
@NullMarked
package io.certifront.interval.structure;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
