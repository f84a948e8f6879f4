/** The HTML report of a solve or a trace. */
@Internal
@NullMarked
package io.certifront.service.report;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
