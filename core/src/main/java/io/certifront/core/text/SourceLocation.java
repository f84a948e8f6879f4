package io.certifront.core.text;

import io.certifront.core.api.InputException;

/** A piece of an input that an error can point at. */
public interface SourceLocation {
  InputException error(String cause);
}
