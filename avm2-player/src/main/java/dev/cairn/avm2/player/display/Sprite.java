package dev.cairn.avm2.player.display;

import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.drawing.Graphics;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of Sprite or of MovieClip. Both have a timeline, which only a MovieClip plays. */
public class Sprite extends Container {
  final Playhead playhead;
  boolean hasFailed;

  private @Nullable Graphics graphics;

  /** Whether the constructor has come to Sprite's, which constructs the first frame's children. */
  private boolean hasCalledSuper;

  private boolean isConstructingChildren;

  @SuppressWarnings("this-escape") // Placing the first frame runs no guest code.
  public Sprite(Traits traits) {
    super(traits);
    playhead = new Playhead(this);
    if (isPlacedByCode) {
      skipsFrame = false;
      frames.enterNested(this);
      skipsFrame = true;
      stopUnlessClip();
      frames.orphans.add(this);
    }
  }

  private void stopUnlessClip() {
    if (info == null && !traits.isSubtypeOf(avm().type("MovieClip"))) {
      playhead.stop();
    }
  }

  public final void constructChildren() {
    hasCalledSuper = true;
    isConstructingChildren = true;
    try {
      super.constructFrame();
    } finally {
      isConstructingChildren = false;
    }
  }

  @Override
  final void enterFrame() {
    DisplayObject[] all = snapshot();
    for (int i = all.length - 1; i >= 0; i--) {
      all[i].skipsFrame |= skipsFrame;
      all[i].enterFrame();
    }
    if (skipsFrame) {
      skipsFrame = false;
    } else {
      playhead.advance();
    }
  }

  @Override
  final void constructFrame() {
    if (!isConstructed) {
      hasFailed = !runConstructor();
      announceConstructed();
      stopUnlessClip();
    } else {
      boolean holdsBack = isConstructingChildren || !hasCalledSuper;
      for (DisplayObject child : snapshot()) {
        if (child.isConstructed || !holdsBack) {
          child.constructFrame();
        }
      }
    }
    if (frames.phase == Frames.Phase.CONSTRUCT) {
      playhead.armScript();
    }
  }

  @Override
  final void runScripts() {
    playhead.runScript();
    super.runScripts();
  }

  @Override
  final boolean isBusy() {
    return playhead.isBusy() || super.isBusy();
  }

  @Override
  protected final Bounds ownBounds(boolean withStrokes) {
    return graphics == null ? Bounds.NONE : graphics.bounds(withStrokes);
  }

  @Override
  final boolean covers(int x, int y) {
    return graphics != null && graphics.covers(x, y);
  }

  public final Graphics getGraphics() {
    if (graphics == null) {
      graphics = (Graphics) Kept.make(avm(), "Graphics");
    }
    return graphics;
  }
}
