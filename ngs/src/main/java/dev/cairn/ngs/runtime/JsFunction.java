package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/** A byte-code function. It is compiled when it is first called. */
public final class JsFunction extends Extensible {
  private final Unit unit;
  private final int index;
  private @Nullable Body body;
  private @Nullable FrameBody frameBody;

  JsFunction(Unit unit, int index) {
    this.unit = unit;
    this.index = index;
  }

  public Body body() {
    Body linked = body;
    return linked != null ? linked : link();
  }

  private Body link() {
    Body linked = unit.link(index, false);
    body = linked;
    return linked;
  }

  /** The function in the form whose arguments can be read back after the call. */
  FrameBody frameBody() {
    FrameBody linked = frameBody;
    if (linked == null) {
      linked = (FrameBody) unit.link(index, true);
      frameBody = linked;
    }
    return linked;
  }
}
