package io.certifront.core.nl;

import io.certifront.core.text.ForeignFormats;
import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.TextDecoder;
import io.certifront.core.work.StopSignal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Turns a file of either form, and the names beside it, into one text. Results, checkpoints and
 * workers all carry a problem as its text.
 */
public final class NlFiles {
  private static final String EXTENSION = ".nl";

  private NlFiles() {}

  public static boolean accepts(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION);
  }

  /** The file with the same stub as a {@code .nl} file, and another extension. */
  public static Path sibling(Path file, String extension) {
    String name = file.getFileName().toString();
    return file.resolveSibling(name.substring(0, name.length() - EXTENSION.length()) + extension);
  }

  public static SourceText read(Path file) {
    String name = file.toString();
    byte[] bytes = SourceText.readBytes(file);
    ForeignFormats.refuse(name, bytes);
    SourceText source =
        SourceText.of(
            name,
            bytes.length > 0 && bytes[0] == 'b'
                ? transcribe(name, bytes)
                : TextDecoder.decode(bytes));
    String text = source.text();
    String unended = text.substring(text.lastIndexOf('\n') + 1).strip();
    // The reader must see data on a last line that does not end, and refuse it.
    if (!(unended.isEmpty() || unended.startsWith("#")) || NlNames.areAppendedTo(source)) {
      return source;
    }
    String lineEnd = text.endsWith("\n") ? "" : "\n";
    return SourceText.of(name, text + lineEnd + NlNames.comments(file, NlHeader.of(source)));
  }

  private static String transcribe(String name, byte[] bytes) {
    int end = 0;
    for (int lines = 0; lines < NlHeader.LINES && end < bytes.length; end++) {
      lines += bytes[end] == '\n' ? 1 : 0;
    }
    SourceText head = SourceText.of(name, new String(bytes, 0, end, StandardCharsets.UTF_8));
    NlHeader header = NlHeader.of(head);
    BinaryInput in =
        new BinaryInput(name, ByteBuffer.wrap(bytes).position(end).order(header.byteOrder));
    ReaderThread.call(head, StopSignal.NEVER, () -> NlSegments.read(in, header, List.of()));
    return "g" + head.text().substring(1) + in.transcript();
  }
}
