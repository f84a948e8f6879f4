/** The result of a run, and its file. */
@Internal
@NullMarked
package io.certifront.core.result;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
