package dev.cairn.wasm.format;

/** The sections, in the order that a module holds them. */
public enum SectionKind {
  CUSTOM(0, "custom"),
  TYPE(1, "type"),
  IMPORT(2, "import"),
  FUNCTION(3, "func"),
  TABLE(4, "table"),
  MEMORY(5, "memory"),
  TAG(13, "tag"),
  GLOBAL(6, "global"),
  EXPORT(7, "export"),
  START(8, "start"),
  ELEMENT(9, "elem"),
  DATA_COUNT(12, "datacount"),
  CODE(10, "code"),
  DATA(11, "data");

  private final int id;
  private final String text;

  SectionKind(int id, String text) {
    this.id = id;
    this.text = text;
  }

  public int id() {
    return id;
  }

  /** The name that the text format's annotations use. */
  public String text() {
    return text;
  }
}
