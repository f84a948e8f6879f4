/** Reads a problem file into a model. */
@Internal
@NullMarked
package io.certifront.core.reader;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
