package io.certifront.service.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/** The bearer token. Only its digest is kept, so nothing can print it. */
public final class BearerToken {
  private static final String SCHEME = "Bearer ";
  private static final int MAX_LENGTH = 4096;

  private final byte[] digest;

  private BearerToken(String token) {
    digest = digest(token);
  }

  /**
   * Reads a file that holds the token alone.
   *
   * @throws InputException if it does not
   */
  public static BearerToken read(Path file) {
    String mend = " Make one with: openssl rand -hex 32 > " + file;
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder. Name a file that holds the token.");
    }
    String token = SourceText.read(file).text().strip();
    if (token.isEmpty()) {
      throw new InputException(file + ": the token file is empty." + mend);
    }
    if (token.length() > MAX_LENGTH || !token.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      throw new InputException(
          file + ": a token is one line of at most 4,096 ASCII characters." + mend);
    }
    return new BearerToken(token);
  }

  /** Digests have one length, so the time taken tells nothing of the token, not even its own. */
  boolean isIn(@Nullable String authorization) {
    return authorization != null
        && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
        && MessageDigest.isEqual(digest, digest(authorization.substring(SCHEME.length()).strip()));
  }

  private static byte[] digest(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
