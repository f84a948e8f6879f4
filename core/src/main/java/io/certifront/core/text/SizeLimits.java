package io.certifront.core.text;

/** The sizes past which a problem is refused. */
public final class SizeLimits {
  public static final int FILE_BYTES = 16 << 20;
  public static final int VARIABLES = 5_000;
  public static final int OBJECTIVES = 8;
  public static final int OPERATIONS = 2_000_000;
  public static final int NESTING = 200;

  private SizeLimits() {}
}
