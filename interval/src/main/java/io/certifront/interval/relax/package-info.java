/** Rigorous linear relaxations, and the cuts in objective space that their linear programs give. */
@Internal
@NullMarked
package io.certifront.interval.relax;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
