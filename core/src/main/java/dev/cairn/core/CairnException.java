package dev.cairn.core;

import org.jspecify.annotations.Nullable;

/** The root of every failure that Cairn reports. */
public abstract class CairnException extends RuntimeException {
  protected CairnException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
