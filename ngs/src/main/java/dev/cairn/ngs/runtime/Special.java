package dev.cairn.ngs.runtime;

/** The two values that have no properties. */
public enum Special {
  UNDEFINED,
  NULL
}
