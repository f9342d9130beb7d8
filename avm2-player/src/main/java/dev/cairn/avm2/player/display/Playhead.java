package dev.cairn.avm2.player.display;

import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.player.swf.Timeline;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ScriptObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a sprite is on its timeline, and the scripts of its frames. Frames count from 1. */
final class Playhead {
  /** Up to this version, a jump brings no frame of its own. */
  private static final int LAST_DEFERRING_VERSION = 9;

  final Timeline timeline;

  /** 0 before the first frame, and for a sprite without a timeline. */
  int frame;

  boolean isPlaying;

  /** {@code isPlaying} is false for a clip that merely has not been stopped. */
  boolean wasStartedByCode;

  private final Sprite sprite;
  private final @Nullable Layers layers;
  private @Nullable Map<Integer, Object> scripts;

  /** Whether the frame's script is to run in the next phase of scripts. */
  private boolean isArmed;

  /** The frame whose script has run since the playhead came to it, or 0. */
  private int scriptedFrame;

  private boolean isInScript;

  /** Where a running script has asked to go, or 0. */
  private int deferredFrame;

  Playhead(Sprite sprite) {
    this.sprite = sprite;
    Session.Origin origin = sprite.origin;
    if (origin != null && origin.movie().isRoot(origin.id())) {
      timeline = origin.movie().data.timeline;
    } else {
      timeline = sprite.symbol() instanceof Symbol.Clip clip ? clip.timeline() : Timeline.EMPTY;
    }
    layers = origin == null ? null : new Layers(sprite, origin.movie(), timeline);
    isPlaying = timeline.length() > 0;
  }

  private boolean defersJumps() {
    Session.Origin origin = sprite.origin;
    int version = origin == null ? sprite.avm().swfVersion : origin.movie().data.file.version();
    return version <= LAST_DEFERRING_VERSION;
  }

  void play() {
    isPlaying = true;
    sprite.frames.orphans.wake(sprite);
  }

  void stop() {
    isPlaying = false;
  }

  boolean isBusy() {
    return isPlaying || deferredFrame != 0 || (scriptedFrame != frame && scriptAt(frame) != null);
  }

  void advance() {
    if (!isPlaying) {
      return;
    }
    if (layers != null && frame < timeline.length()) {
      layers.step(frame + 1);
    } else if (layers != null && timeline.loops()) {
      layers.seek(1);
    } else {
      stop();
    }
  }

  /** For {@link Layers}, once the old objects are gone and before the new ones are placed. */
  void arriveAt(int newFrame) {
    frame = newFrame;
    scriptedFrame = scriptedFrame == frame ? frame : 0;
  }

  /** A jump that code asks for. One from this clip's own script waits until that is done. */
  void goTo(int target, boolean plays) {
    isPlaying = plays;
    sprite.frames.orphans.wake(sprite);
    int wanted = Math.max(1, target);
    if (!isInScript || (wanted == frame && defersJumps())) {
      jump(wanted);
      return;
    }
    deferredFrame = wanted;
    if (scriptAt(wanted) != null) {
      runLate();
    }
  }

  private void runLate() {
    sprite.avm().grow((long) sprite.frames.lateScripts.size() * Integer.BYTES, Integer.BYTES);
    sprite.frames.lateScripts.add(this);
  }

  private void jump(int target) {
    List<DisplayObject> removed = List.of();
    if (target == frame) {
      deferredFrame = 0;
    } else if (layers != null) {
      sprite.skipsFrame = false;
      removed = layers.seek(target);
    }
    if (defersJumps()) {
      sprite.skipsFrame = true;
    } else {
      sprite.frames.playInner(removed);
    }
  }

  private @Nullable Object scriptAt(int number) {
    return scripts == null ? null : scripts.get(number);
  }

  void setScript(int number, @Nullable Object function) {
    scripts = scripts == null ? new HashMap<>() : scripts;
    if (!(function instanceof ScriptObject)) {
      scripts.remove(number);
      return;
    }
    sprite.avm().countObject();
    scripts.put(number, function);
    sprite.frames.orphans.wake(sprite);
    if (number == frame && sprite.frames.phase == Frames.Phase.SCRIPTS) {
      runLate();
    } else if (number == frame) {
      scriptedFrame = 0;
      isArmed = true;
    }
  }

  void armScript() {
    isArmed = scriptAt(frame) != null;
  }

  void runLateScript() {
    isArmed = true;
    scriptedFrame = 0;
    runScript();
  }

  void runScript() {
    Object script = isArmed && !isInScript && scriptedFrame != frame ? scriptAt(frame) : null;
    if (script != null && sprite.isConstructed) {
      scriptedFrame = frame;
      isArmed = false;
      isInScript = true;
      try {
        sprite.frames.session.attempt(() -> Access.callValue(script, sprite));
      } finally {
        isInScript = false;
      }
    }
    if (deferredFrame != 0) {
      int target = deferredFrame;
      deferredFrame = 0;
      jump(target);
      if (defersJumps()) {
        sprite.constructFrame();
      }
    }
  }
}
