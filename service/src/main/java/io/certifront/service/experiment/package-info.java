/** Comparative experiments: reading them, and running them. */
@Internal
@NullMarked
package io.certifront.service.experiment;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
