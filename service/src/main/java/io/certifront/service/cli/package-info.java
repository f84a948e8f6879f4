/** The command line. */
@Internal
@NullMarked
package io.certifront.service.cli;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
