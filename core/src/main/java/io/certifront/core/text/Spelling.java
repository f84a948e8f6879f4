package io.certifront.core.text;

import java.util.Collection;
import java.util.Locale;

/** Suggests what a misspelt name was meant to be. */
public final class Spelling {
  private static final int MAX_QUOTE_LENGTH = 60;

  private Spelling() {}

  /** " Did you mean 'x'?" for the closest of the known names, or the fallback if none is close. */
  public static String suggest(String written, Collection<String> known, String fallback) {
    String best = null;
    int least = Math.min(written.length(), 1 + Math.max(1, written.length() / 3));
    for (String candidate : known) {
      if (written.length() < MAX_QUOTE_LENGTH
          && Math.abs(candidate.length() - written.length()) < least) {
        int distance =
            distance(written.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = candidate;
        }
      }
    }
    return best == null ? fallback : " Did you mean " + quote(best) + "?";
  }

  public static String quote(String text) {
    return "'"
        + (text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "..." : text)
        + "'";
  }

  /** The fewest insertions, deletions, substitutions and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
