/** The daemon's routes, and the guards before them. */
@Internal
@NullMarked
package io.certifront.service.daemon.http;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
