package io.certifront.checker.problem;

import io.certifront.checker.arithmetic.Constant;
import java.io.IOException;
import java.io.Reader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads a certificate a line at a time, and each line a word at a time. */
public final class Lines {
  private static final int MAX_LINE_LENGTH = 1 << 26;

  private final Reader in;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder line = new StringBuilder();
  private int start;
  private int end;
  private long number;
  private String[] words = {};
  private int position;

  public Lines(Reader in) {
    this.in = in;
  }

  /** Moves to the next line, and gives its first word. The last line must have been read whole. */
  public String next() throws IOException {
    if (remaining() > 0) {
      throw damaged("'" + word() + "' is one word too many");
    }
    number++;
    line.setLength(0);
    for (char c = read(); c != '\n'; c = read()) {
      if (line.append(c).length() > MAX_LINE_LENGTH) {
        throw damaged("the line is too long");
      }
    }
    words = text().split(" ");
    position = 0;
    return word();
  }

  public boolean isAtEnd() throws IOException {
    if (start == end) {
      start = 0;
      end = Math.max(0, in.read(buffer));
    }
    return start == end;
  }

  /** The number of the present line, from 1. */
  public long number() {
    return number;
  }

  public String text() {
    return line.toString().strip();
  }

  /** How many words of this line are unread. */
  public int remaining() {
    return words.length - position;
  }

  public String word() throws IOException {
    if (remaining() == 0) {
      throw damaged("the line ends too early");
    }
    return words[position++];
  }

  public List<String> rest() {
    List<String> rest = List.of(words).subList(position, words.length);
    position = words.length;
    return rest;
  }

  /** Reads one of two words, and says whether it was the first. */
  public boolean either(String first, String second) throws IOException {
    String word = word();
    if (!word.equals(first) && !word.equals(second)) {
      throw damaged("expected '" + first + "' or '" + second + "'");
    }
    return word.equals(first);
  }

  /** A name, in which %XX stands for a byte. */
  public String name() throws IOException {
    return URLDecoder.decode(word(), StandardCharsets.UTF_8);
  }

  /** A whole number from 0 to just below the limit. */
  public int index(int limit) throws IOException {
    int index = Integer.parseInt(word());
    if (index < 0 || index >= limit) {
      throw damaged(index + " names nothing that exists here");
    }
    return index;
  }

  /** A number that is exactly a double, or infinite. */
  public double value() throws IOException {
    return Constant.parseDouble(word());
  }

  public Constant finite() throws IOException {
    Constant constant = Constant.parse(word());
    if (constant.enclosure().lo() == Double.POSITIVE_INFINITY
        || constant.enclosure().hi() == Double.NEGATIVE_INFINITY) {
      throw damaged("expected a finite number");
    }
    return constant;
  }

  public IOException damaged(String cause) {
    return new IOException("line " + number + ": " + cause);
  }

  private char read() throws IOException {
    if (isAtEnd()) {
      throw damaged("the file is cut off");
    }
    return buffer[start++];
  }
}
