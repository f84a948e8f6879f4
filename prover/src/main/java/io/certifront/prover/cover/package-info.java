/** Shows that the bound vectors cover what is left of objective space. */
@Internal
@NullMarked
package io.certifront.prover.cover;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
