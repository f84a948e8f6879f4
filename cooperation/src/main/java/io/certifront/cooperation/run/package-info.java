/** One run from start to result: its agents, its limits and its status. */
@Internal
@NullMarked
package io.certifront.cooperation.run;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
