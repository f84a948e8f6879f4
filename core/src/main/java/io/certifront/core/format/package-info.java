/** Chooses the reader for a problem file. */
@Internal
@NullMarked
package io.certifront.core.format;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
