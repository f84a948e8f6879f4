/** {@code certifront serve}: a store of jobs, their scheduler, and the HTTP server before them. */
@Internal
@NullMarked
package io.certifront.service.daemon;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
