/** What the command line shows: progress, summaries and plots, as text. */
@Internal
@NullMarked
package io.certifront.service.terminal;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
