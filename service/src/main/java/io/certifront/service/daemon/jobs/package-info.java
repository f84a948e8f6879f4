/** The life of a job: its admission, its time slices on the threads, and its end. */
@Internal
@NullMarked
package io.certifront.service.daemon.jobs;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
