package io.certifront.service.daemon.http;

import io.certifront.core.api.InputException;
import io.certifront.core.text.ForeignFormats;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.TextDecoder;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** Reads a request's body as the text of a problem file, whatever type it claims to have. */
final class RequestBodyReader {
  private static final long DRAINING_NANOS = 5_000_000_000L;

  private RequestBodyReader() {}

  /** Refuses a body that is declared too large, before any of it is read. */
  static void checkLength(Context context) {
    if (context.req().getContentLengthLong() > SizeLimits.FILE_BYTES) {
      throw tooLarge();
    }
  }

  static String text(Context context) {
    String encoding = context.header("Content-Encoding");
    if (hasType(context, "multipart/") || (encoding != null && !encoding.equals("identity"))) {
      throw new InputException(
          "The body must be the problem file itself, not compressed and not in a form. With curl,"
              + " use --data-binary @FILE.");
    }
    byte[] bytes;
    try {
      bytes = context.req().getInputStream().readNBytes(SizeLimits.FILE_BYTES + 1);
    } catch (IOException broken) {
      throw new InputException("The body broke off before its end. Send it again.");
    }
    if (bytes.length > SizeLimits.FILE_BYTES) {
      throw tooLarge();
    }
    ForeignFormats.refuse("problem", bytes);
    return TextDecoder.decode(bytes);
  }

  /**
   * Sends a refusal at once, and then reads on to the body's end. Many clients look for the answer
   * only when they have sent it all, and would otherwise see a broken pipe.
   */
  static void refuse(Context context, byte[] answer) throws IOException {
    context.res().setContentLength(answer.length);
    context.res().getOutputStream().write(answer);
    context.res().flushBuffer();
    // A caller that reached no route gets no thread for this. One that sent Expect sends no body.
    if (context.endpoints().lastHttpEndpoint() != null && context.header("Expect") == null) {
      InputStream rest = context.req().getInputStream();
      byte[] discarded = new byte[8192];
      long deadline = System.nanoTime() + DRAINING_NANOS;
      for (int count = 0; count >= 0 && System.nanoTime() - deadline < 0; ) {
        count = rest.read(discarded);
      }
    }
  }

  /** The error in a body, with the likely cause if curl has joined the file's lines. */
  static InputException explain(InputException wrong, Context context, String text) {
    String message = String.valueOf(wrong.getMessage());
    if (text.isBlank()) {
      return new InputException(
          "The body is empty. Send a problem file, as with curl --data-binary @FILE.");
    }
    boolean joined =
        hasType(context, "application/x-www-form-urlencoded")
            && message.startsWith("problem:")
            && !text.contains("\n");
    return joined
        ? new InputException(
            message + "\nThe body is one line: curl -d drops line ends. Use --data-binary @FILE.")
        : wrong;
  }

  private static boolean hasType(Context context, String type) {
    return String.valueOf(context.contentType()).toLowerCase(Locale.ROOT).startsWith(type);
  }

  private static ContentTooLargeResponse tooLarge() {
    return new ContentTooLargeResponse(
        "The body is over the limit of 16 MB. Use sum(...) and families to shorten the problem.");
  }
}
