/** The files that commands write: replaced in one step, and safe to open in a spreadsheet. */
@Internal
@NullMarked
package io.certifront.service.files;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
