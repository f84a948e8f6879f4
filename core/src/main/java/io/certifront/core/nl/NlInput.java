package io.certifront.core.nl;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceLocation;

/** The tokens of a file, which are the same in the text and the binary form. */
interface NlInput extends SourceLocation {
  /** The character that opens a segment, a node of an expression or a pair of bounds. */
  char letter();

  int integer();

  /** An integer that the binary form stores in two bytes. */
  int shortInteger();

  /** A number that may be infinite, and is not NaN. */
  double number();

  String name();

  void endLine();

  boolean isAtEnd();

  default double finite() {
    double value = number();
    if (Double.isInfinite(value)) {
      throw error("only a bound may be infinite.");
    }
    return value;
  }

  /** An integer from 0 up to, but without, the limit. */
  default int below(int limit, String what) {
    int value = integer();
    if (value < 0 || value >= limit) {
      throw damaged(value + " is out of range for " + what);
    }
    return value;
  }

  default InputException damaged(String cause) {
    return error(cause + ". The file is damaged: write it again.");
  }

  default InputException truncated(String cause) {
    return error(cause + ". The file is cut short: write it again.");
  }
}
