/** The settings in force for a run, from the defaults, the problem file and the caller. */
@Internal
@NullMarked
package io.certifront.cooperation.settings;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
