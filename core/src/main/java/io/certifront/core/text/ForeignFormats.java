package io.certifront.core.text;

import io.certifront.core.api.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Names the kinds of file that people give in the place of plain text. */
public final class ForeignFormats {
  private static final String OFFICE = "Save it as CSV if it is a table, or else as plain text.";

  /** What a file is and what to do about it, by its first bytes read as Latin-1. */
  private static final Map<String, String> BY_SIGNATURE =
      Map.of(
          "PK\u0003\u0004", "a zip archive, such as an .xlsx or .docx file. " + OFFICE,
          "\u00D0\u00CF\u0011\u00E0", "an .xls or .doc file. " + OFFICE,
          "\u001F\u008B", "compressed by gzip. Unpack it with gunzip.",
          "%PDF-", "a PDF file. Copy its text into a plain text file.",
          "{\\rtf", "rich text (RTF). Save it as plain text.",
          "```", "a Markdown code block. Remove the lines with ```.");

  private ForeignFormats() {}

  /** Throws an {@link InputException} if the bytes begin as one of those kinds does. */
  public static void refuse(String name, byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 8), StandardCharsets.ISO_8859_1);
    for (Map.Entry<String, String> format : BY_SIGNATURE.entrySet()) {
      if (start.startsWith(format.getKey())) {
        throw new InputException(name + ":1:1: this is " + format.getValue());
      }
    }
  }
}
