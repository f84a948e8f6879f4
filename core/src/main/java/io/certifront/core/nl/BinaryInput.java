package io.certifront.core.nl;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Reads what follows the header in the binary form, and transcribes it into the text form. */
final class BinaryInput implements NlInput {
  private final String fileName;
  private final ByteBuffer bytes;
  private final StringBuilder transcript = new StringBuilder();
  private String separator = "";
  private int tokenStart;

  /** The buffer has the file's byte order, and stands just after the header. */
  BinaryInput(String fileName, ByteBuffer bytes) {
    this.fileName = fileName;
    this.bytes = bytes;
  }

  /** The text form of all that was read. */
  String transcript() {
    return transcript.toString();
  }

  @Override
  public char letter() {
    char letter = (char) (next(1).get() & 0xFF);
    transcript.append(letter);
    separator = Character.isDigit(letter) ? " " : "";
    return letter;
  }

  @Override
  public int integer() {
    return transcribed(next(Integer.BYTES).getInt());
  }

  @Override
  public int shortInteger() {
    return transcribed((int) next(Short.BYTES).getShort());
  }

  @Override
  public double number() {
    double value = next(Double.BYTES).getDouble();
    if (Double.isNaN(value)) {
      throw error("this is not a number. Look for a hole in the model's data.");
    }
    return transcribed(value);
  }

  @Override
  public String name() {
    int length = next(Integer.BYTES).getInt();
    if (length < 1) {
      throw damaged("a name is empty");
    }
    next(length);
    byte[] name = new byte[length];
    bytes.get(name);
    return transcribed(new String(name, StandardCharsets.UTF_8).replaceAll("[^\\w.]", "_"));
  }

  @Override
  public void endLine() {
    transcript.append('\n');
    separator = "";
  }

  @Override
  public boolean isAtEnd() {
    tokenStart = bytes.position();
    return !bytes.hasRemaining();
  }

  @Override
  public InputException error(String cause) {
    return new InputException(
        SourceText.printable(fileName + ": at byte " + tokenStart + ": " + cause));
  }

  private ByteBuffer next(int count) {
    tokenStart = bytes.position();
    if (bytes.remaining() < count) {
      throw truncated("more was expected here");
    }
    return bytes;
  }

  private <T> T transcribed(T value) {
    transcript.append(separator).append(value);
    separator = " ";
    return value;
  }
}
