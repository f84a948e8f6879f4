/** Says why a problem is infeasible, or why a run ended without a proof. */
@Internal
@NullMarked
package io.certifront.cooperation.diagnose;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
