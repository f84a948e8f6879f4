/** What the build runs to make the archive. */
@Internal
@NullMarked
package io.certifront.distribution;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
