/** What the runs of an experiment show: scores, statistics and the summary. */
@Internal
@NullMarked
package io.certifront.service.analysis;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
