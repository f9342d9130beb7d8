package dev.cairn.wasm.format;

/** What can be imported and exported, in the order of the binary codes. */
public enum ExternalKind {
  FUNCTION(Space.FUNCTION),
  TABLE(Space.TABLE),
  MEMORY(Space.MEMORY),
  GLOBAL(Space.GLOBAL),
  TAG(Space.TAG);

  private final Space space;

  ExternalKind(Space space) {
    this.space = space;
  }

  public Space space() {
    return space;
  }
}
