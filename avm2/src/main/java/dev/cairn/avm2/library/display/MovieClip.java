package dev.cairn.avm2.library.display;

import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** An instance of MovieClip. Its timeline has one frame. */
public class MovieClip extends Container {
  public boolean enabled = true;

  @Nullable Object firstFrameScript;
  private boolean isPlaying;

  public MovieClip(Traits traits) {
    super(traits);
  }

  public static Definition defineMovieClip() {
    return Definition.ofClass("flash.display", "MovieClip", MovieClip.class)
        .extending("Sprite")
        .isDynamic()
        .instances(MovieClip.class)
        .members(
            """
            property enabled:Boolean
            get currentFrame():int -> oneFrame
            get totalFrames():int -> oneFrame
            get framesLoaded():int -> oneFrame
            get isPlaying():Boolean since=13
            addFrameScript(...framesAndScripts):void
            play():void
            stop():void
            """);
  }

  public final int oneFrame() {
    return 1;
  }

  public final boolean getIsPlaying() {
    return isPlaying;
  }

  public final void play() {
    isPlaying = true;
  }

  public final void stop() {
    isPlaying = false;
  }

  public final void addFrameScript(@Nullable Object[] framesAndScripts) {
    for (int i = 0; i + 1 < framesAndScripts.length; i += 2) {
      if (Values.toInt(framesAndScripts[i]) == 0) {
        firstFrameScript = framesAndScripts[i + 1];
      }
    }
  }
}
