package dev.cairn.wasm.format;

/** An index space. */
public enum Space {
  FUNCTION("function", "func", 1),
  TABLE("table", "table", 5),
  MEMORY("memory", "memory", 6),
  GLOBAL("global", "global", 7),
  TAG("tag", "tag", 11),
  TYPE("type", "type", 4),
  ELEMENT("element segment", "elem", 8),
  DATA("data segment", "data", 9),
  LOCAL("local", "local", 2),
  LABEL("label", "label", 3),
  FIELD("field", "field", 10);

  private final String noun;
  private final String keyword;
  private final int nameSubsection;

  Space(String noun, String keyword, int nameSubsection) {
    this.noun = noun;
    this.keyword = keyword;
    this.nameSubsection = nameSubsection;
  }

  /** What a message calls one item. */
  public String noun() {
    return noun;
  }

  /** What the text format calls one item. */
  public String keyword() {
    return keyword;
  }

  /** The id of the part of the name section that names these. */
  public int nameSubsection() {
    return nameSubsection;
  }

  /** Whether each function or type has a space of its own. */
  public boolean isNested() {
    return this == LOCAL || this == LABEL || this == FIELD;
  }
}
