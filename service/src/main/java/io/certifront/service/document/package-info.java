/** Text and tables, and their forms as Markdown and as a page that works offline. */
@Internal
@NullMarked
package io.certifront.service.document;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
