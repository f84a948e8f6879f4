package io.certifront.core.text;

/** The sizes past which a problem is refused. */
public final class SizeLimits {
  public static final int FILE_BYTES = 16 << 20;
  public static final int VARIABLES = 100_000;
  public static final int OBJECTIVES = 16;
  public static final int OPERATIONS = 2_000_000;
  public static final int NESTING = 200;

  public static final String TOO_MANY_VARIABLES = "this passes the limit of 100,000 variables.";

  private SizeLimits() {}
}
