package io.certifront.core.api;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks what is public only so that Certifront's modules can share it. It may change any time. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
