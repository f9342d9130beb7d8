package dev.cairn.component.format;

/** The sections of a component, in the order of their ids. */
public enum ComponentSection {
  CUSTOM,
  CORE_MODULE,
  CORE_INSTANCE,
  CORE_TYPE,
  COMPONENT,
  INSTANCE,
  ALIAS,
  TYPE,
  CANON,
  START,
  IMPORT,
  EXPORT,
  VALUE;

  /** Whether it holds a count and that many definitions, rather than one. */
  public boolean isVector() {
    return this != CUSTOM && this != CORE_MODULE && this != COMPONENT && this != START;
  }
}
