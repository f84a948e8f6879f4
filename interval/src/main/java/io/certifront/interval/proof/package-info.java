/** What the search tells a proof log: each step that removes something, with its reason. */
@Internal
@NullMarked
package io.certifront.interval.proof;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
