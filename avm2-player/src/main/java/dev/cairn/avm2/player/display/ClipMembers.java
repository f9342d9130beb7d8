package dev.cairn.avm2.player.display;

import dev.cairn.avm2.player.swf.Timeline;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members of MovieClip. Code counts frames from the start of the current scene. */
public final class ClipMembers {
  private static final int FRAME_BITS = 0xffff;

  private ClipMembers() {}

  private static Timeline timeline(Sprite self) {
    return self.playhead.timeline;
  }

  private static int sceneIndex(Sprite self) {
    self.avm().work(timeline(self).scenes.size());
    return timeline(self).sceneAt(self.playhead.frame);
  }

  private static Timeline.Scene scene(Sprite self) {
    return timeline(self).scenes.get(sceneIndex(self));
  }

  public static int getCurrentFrame(Sprite self) {
    return self.playhead.frame - scene(self).start() + 1;
  }

  public static int getTotalFrames(Sprite self) {
    return timeline(self) == Timeline.EMPTY ? 1 : timeline(self).declaredFrames;
  }

  public static int getFramesLoaded(Sprite self) {
    return timeline(self) == Timeline.EMPTY
        ? 1
        : Math.min(timeline(self).length(), getTotalFrames(self));
  }

  public static boolean getIsPlaying(Sprite self) {
    return self.playhead.isPlaying && self.playhead.wasStartedByCode && getTotalFrames(self) > 1;
  }

  private static Timeline.@Nullable Label lastLabel(Sprite self) {
    Timeline.Label last = null;
    for (Timeline.Label label : timeline(self).labels) {
      self.avm().work(1);
      last = label.frame() <= self.playhead.frame ? label : last;
    }
    return last;
  }

  public static @Nullable String getCurrentLabel(Sprite self) {
    Timeline.Label label = lastLabel(self);
    return label == null ? null : label.name();
  }

  public static @Nullable String getCurrentFrameLabel(Sprite self) {
    Timeline.Label label = lastLabel(self);
    return label == null || label.frame() != self.playhead.frame ? null : label.name();
  }

  public static ArrayObject getCurrentLabels(Sprite self) {
    return labelsOf(self, scene(self));
  }

  private static boolean isIn(Timeline.Scene scene, Timeline.Label label) {
    return label.frame() >= scene.start() && label.frame() < scene.start() + scene.length();
  }

  private static ArrayObject labelsOf(Sprite self, Timeline.Scene scene) {
    ArrayObject labels = self.avm().newArray();
    for (Timeline.Label label : timeline(self).labels) {
      self.avm().work(1);
      if (isIn(scene, label)) {
        labels.push(
            self.avm().construct("FrameLabel", label.name(), label.frame() - scene.start() + 1));
      }
    }
    return labels;
  }

  private static @Nullable Object describe(Sprite self, Timeline.Scene scene) {
    int length = timeline(self) == Timeline.EMPTY ? 1 : scene.length();
    return self.avm().construct("Scene", scene.name(), labelsOf(self, scene), length);
  }

  public static @Nullable Object getCurrentScene(Sprite self) {
    return describe(self, scene(self));
  }

  public static ArrayObject getScenes(Sprite self) {
    return self.avm()
        .newArray(timeline(self).scenes.stream().map(s -> describe(self, s)).toArray());
  }

  public static void addFrameScript(Sprite self, @Nullable Object[] pairs) {
    for (int i = 0; i + 1 < pairs.length; i += 2) {
      self.playhead.setScript((Values.toInt(pairs[i]) & FRAME_BITS) + 1, pairs[i + 1]);
    }
  }

  public static void play(Sprite self) {
    self.playhead.wasStartedByCode = true;
    self.playhead.play();
  }

  public static void stop(Sprite self) {
    self.playhead.stop();
  }

  public static void nextFrame(Sprite self) {
    self.playhead.stop();
    if (self.playhead.frame < timeline(self).declaredFrames) {
      self.playhead.goTo(self.playhead.frame + 1, false);
    }
  }

  public static void prevFrame(Sprite self) {
    self.playhead.stop();
    if (self.playhead.frame > 1) {
      self.playhead.goTo(self.playhead.frame - 1, false);
    }
  }

  public static void nextScene(Sprite self) {
    List<Timeline.Scene> scenes = timeline(self).scenes;
    self.playhead.goTo(scenes.get(Math.min(scenes.size() - 1, sceneIndex(self) + 1)).start(), true);
  }

  public static void prevScene(Sprite self) {
    self.playhead.goTo(timeline(self).scenes.get(Math.max(0, sceneIndex(self) - 1)).start(), true);
  }

  public static void gotoAndPlay(Sprite self, @Nullable Object frame, @Nullable String scene) {
    self.playhead.wasStartedByCode = true;
    self.playhead.goTo(find(self, frame, scene), true);
  }

  public static void gotoAndStop(Sprite self, @Nullable Object frame, @Nullable String scene) {
    self.playhead.goTo(find(self, frame, scene), false);
  }

  private static int find(Sprite self, @Nullable Object frame, @Nullable String sceneName) {
    Timeline.Scene scene = sceneName == null ? scene(self) : named(self, sceneName);
    String text = Values.toString(frame);
    if (isWhole(text)) {
      // The player counts from 0 in an int, so the least int is a frame past the end.
      int fromZero = (int) Values.toNumber(text) - 1;
      return (int) Math.min(FRAME_BITS, (long) fromZero + (scene == null ? 1 : scene.start()));
    }
    for (Timeline.Label label :
        sceneName == null ? List.<Timeline.Label>of() : timeline(self).labels) {
      self.avm().work(1);
      if (scene != null && isIn(scene, label) && label.name().equals(text)) {
        return label.frame();
      }
    }
    int labelled = timeline(self).frameOf(text);
    // Before version 11, a label that is not there means the first frame.
    if (sceneName != null || (labelled == 0 && self.avm().swfVersion >= 11)) {
      throw Errors.argumentError(2109, text, sceneName != null ? sceneName : text);
    }
    return labelled;
  }

  private static boolean isWhole(String text) {
    String digits = text.strip().substring(text.strip().startsWith("-") ? 1 : 0);
    return !digits.isEmpty() && digits.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  private static Timeline.@Nullable Scene named(Sprite self, String name) {
    self.avm().work(timeline(self).scenes.size());
    return timeline(self).scenes.stream()
        .filter(s -> s.name().equals(name))
        .findFirst()
        .orElse(null);
  }
}
