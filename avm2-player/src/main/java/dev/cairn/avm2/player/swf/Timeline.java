package dev.cairn.avm2.player.swf;

import dev.cairn.avm2.format.SwfFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The frames of a movie or of a sprite, with their labels and scenes. Frames count from 1. */
public final class Timeline {
  /** That of an object which code makes from no symbol. */
  public static final Timeline EMPTY = new Timeline(new byte[0], List.of(), 0, true);

  /** The format counts frames in 16 bits. */
  private static final int MOST_FRAMES = 0xffff;

  /** A name for a frame. */
  public record Label(String name, int frame) {}

  /** A run of frames. */
  public record Scene(String name, int start, int length) {}

  /** What the header says, which the tags need not bear out. */
  public final int declaredFrames;

  /** In the order of their frames. */
  public final List<Label> labels = new ArrayList<>();

  /** In the order of their frames. A timeline that declares none has one without a name. */
  public final List<Scene> scenes = new ArrayList<>();

  private final List<List<Placement>> frames = new ArrayList<>();
  private final Map<String, Integer> framesByLabel = new HashMap<>();
  private final boolean hasEnd;

  Timeline(byte[] movie, List<SwfFile.Tag> tags, int declaredFrames, boolean hasEnd) {
    this.declaredFrames = declaredFrames;
    this.hasEnd = hasEnd;
    List<Placement> frame = new ArrayList<>();
    for (int i = 0; i < tags.size() && frames.size() < MOST_FRAMES; i++) {
      SwfFile.Tag tag = tags.get(i);
      Bits in = new Bits(movie, tag);
      switch (tag.code()) {
        case Tags.SHOW_FRAME -> {
          frames.add(List.copyOf(frame));
          frame.clear();
        }
        case Tags.FRAME_LABEL -> {
          // The table of scenes repeats every label.
          if (scenes.isEmpty()) {
            addLabel(in.string(), frames.size() + 1);
          }
        }
        case Tags.SCENES -> readScenes(in);
        default -> {
          if (reads(tag.code())) {
            frame.add(Placement.read(in, tag.code()));
          }
        }
      }
    }
    if (frames.size() < declaredFrames && (frames.isEmpty() || !frame.isEmpty())) {
      frames.add(frame);
    }
    if (scenes.isEmpty()) {
      scenes.add(new Scene("", 1, declaredFrames));
    }
    labels.sort(Comparator.comparingInt(Label::frame));
  }

  static boolean reads(int tagCode) {
    return switch (tagCode) {
      case Tags.SHOW_FRAME, Tags.FRAME_LABEL, Tags.SCENES, Tags.REMOVE, Tags.REMOVE_2 -> true;
      case Tags.PLACE, Tags.PLACE_2, Tags.PLACE_3, Tags.PLACE_4 -> true;
      default -> false;
    };
  }

  private void readScenes(Bits in) {
    List<Label> starts = new ArrayList<>();
    for (int count = in.variable(); count > 0 && !in.atEnd(); count--) {
      int frame = (in.variable() & MOST_FRAMES) + 1;
      starts.add(new Label(in.string(), frame));
    }
    starts.sort(Comparator.comparingInt(Label::frame));
    scenes.clear();
    for (int i = 0; i < starts.size(); i++) {
      int end = i + 1 < starts.size() ? starts.get(i + 1).frame() : declaredFrames + 1;
      Label start = starts.get(i);
      scenes.add(new Scene(start.name(), start.frame(), end - start.frame()));
    }
    for (int count = in.variable(); count > 0 && !in.atEnd(); count--) {
      int frame = (in.variable() & MOST_FRAMES) + 1;
      addLabel(in.string(), frame);
    }
  }

  private void addLabel(String name, int frame) {
    labels.add(new Label(name, frame));
    framesByLabel.putIfAbsent(name, frame);
  }

  /** The frames that are there. */
  public int length() {
    return frames.size();
  }

  /** Whether the first frame follows the last. A file that is cut short waits for more instead. */
  public boolean loops() {
    return hasEnd && frames.size() > 1;
  }

  public List<Placement> frame(int number) {
    return frames.get(number - 1);
  }

  /** The first frame with a label, or 0. */
  public int frameOf(String label) {
    return framesByLabel.getOrDefault(label, 0);
  }

  /** The position among the scenes of the one that holds a frame. */
  public int sceneAt(int frame) {
    int index = scenes.size() - 1;
    while (index > 0 && scenes.get(index).start() > frame) {
      index--;
    }
    return index;
  }
}
