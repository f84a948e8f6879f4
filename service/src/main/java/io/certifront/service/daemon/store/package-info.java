/** What the daemon keeps on disk: a database of jobs, and each job's result and checkpoint. */
@Internal
@NullMarked
package io.certifront.service.daemon.store;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
