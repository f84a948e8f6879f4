/** The agents of a run, and the threads that give them turns. */
@Internal
@NullMarked
package io.certifront.cooperation.agent;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
