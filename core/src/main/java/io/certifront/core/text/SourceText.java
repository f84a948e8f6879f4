package io.certifront.core.text;

import io.certifront.core.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of an input, with plain line ends, spaces and quotes, and the name to blame it by. */
public final class SourceText {
  private static final int SNIPPET_REACH = 60;

  private final String name;
  private final String text;

  private final @Nullable Path folder;

  private SourceText(String name, String text, @Nullable Path folder) {
    this.folder = folder;
    this.name = name;
    this.text = text;
  }

  public static SourceText of(String name, String text) {
    if (text.length() > SizeLimits.FILE_BYTES) {
      throw tooLarge(name);
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        // Invisible marks of byte order, breaks and direction, and the end of a DOS file.
        case '\uFEFF', '\u200B', '\u2060', '\u00AD', '\u200E', '\u200F' -> {}
        case '\u001A' -> plain.append(i + 1 == text.length() ? '\n' : c);
        case '\r' -> plain.append(text.startsWith("\n", i + 1) ? "" : "\n");
        case '“', '”', '„' -> plain.append('"');
        default -> plain.append(Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c);
      }
    }
    return new SourceText(name, plain.toString(), null);
  }

  public static SourceText read(Path file) {
    return of(file.toString(), decode(file)).inFolder(file.resolveSibling(""));
  }

  /** Reads a stream to its end. Data files are found from the working folder. */
  public static SourceText read(String name, InputStream in) {
    try {
      return of(name, TextDecoder.decode(readBytes(name, in))).inFolder(Path.of(""));
    } catch (IOException failure) {
      throw new InputException(name + ": cannot read this: " + failure.getMessage());
    }
  }

  /** The same text, allowed to name data files, which are found from this folder. */
  public SourceText inFolder(Path dataFolder) {
    return new SourceText(name, text, dataFolder);
  }

  /** Where the data files that it names are found; null if it may read none. */
  public @Nullable Path folder() {
    return folder;
  }

  /** A file's characters, just as they were saved. */
  static String decode(Path file) {
    byte[] bytes = readBytes(file);
    ForeignFormats.refuse(file.toString(), bytes);
    return TextDecoder.decode(bytes);
  }

  /** A file's bytes, unless they pass the limit on size. */
  public static byte[] readBytes(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new InputException(name + ": this is a folder. Name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return readBytes(name, in);
    } catch (NoSuchFileException missing) {
      throw new InputException(name + ": there is no such file.");
    } catch (AccessDeniedException denied) {
      throw new InputException(name + ": there is no permission to read this file.");
    } catch (IOException failure) {
      throw new InputException(name + ": cannot read this file: " + failure.getMessage());
    }
  }

  private static byte[] readBytes(String name, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(SizeLimits.FILE_BYTES + 1);
    if (bytes.length > SizeLimits.FILE_BYTES) {
      throw tooLarge(name);
    }
    return bytes;
  }

  public String text() {
    return text;
  }

  /** What follows the last dot of the name, in lower case. */
  public String extension() {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** The name without its folder and extension. */
  public String stem() {
    String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
  }

  /** Whether the character at this offset is a comma between two digits. */
  public boolean isDecimalComma(int at) {
    return at > 0
        && at + 1 < text.length()
        && text.charAt(at) == ','
        && Character.isDigit(text.charAt(at - 1))
        && Character.isDigit(text.charAt(at + 1));
  }

  /** An error that names the line and column of a span, and underlines it. */
  public InputException error(int from, int to, String cause) {
    int at = Math.min(from, text.length());
    int lineStart = text.lastIndexOf('\n', at - 1) + 1;
    int lineEnd = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
    long line = 1 + text.substring(0, at).chars().filter(c -> c == '\n').count();
    int column = 1 + text.codePointCount(lineStart, at);
    int shownFrom = Math.max(lineStart, at - SNIPPET_REACH);
    int shownTo = Math.min(lineEnd, at + SNIPPET_REACH);
    String lead = shownFrom > lineStart ? "  ..." : "  ";
    String shown = text.substring(shownFrom, shownTo) + (shownTo < lineEnd ? "..." : "");
    String underline =
        " ".repeat(lead.length() + text.codePointCount(shownFrom, at))
            + "^".repeat(Math.max(1, Math.min(to, shownTo) - at));
    String place = name + ":" + line + ":" + column;
    return new InputException(
        printable(place + ": " + cause) + "\n" + lead + printable(shown) + "\n" + underline);
  }

  InputException outOfMemory() {
    return new InputException(name + ": " + OutOfMemory.message());
  }

  /** An error at a top-level key, for a fault of its section as a whole. */
  public InputException errorAtKey(String key, String cause) {
    Matcher matcher = Pattern.compile("(?im)^" + key + "\\b").matcher(text);
    return matcher.find() ? error(matcher.start(), matcher.end(), cause) : error(0, 0, cause);
  }

  /** Text on one line, with nothing in it that a terminal would obey. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      if (Character.isISOControl(safe.charAt(i))) {
        safe.setCharAt(i, ' ');
      }
    }
    return safe.toString();
  }

  private static InputException tooLarge(String name) {
    String mend = name.endsWith(".nl") ? "" : " Use sum(...) and families to shorten it.";
    return new InputException(name + ": the file is over the limit of 16 MB." + mend);
  }
}
