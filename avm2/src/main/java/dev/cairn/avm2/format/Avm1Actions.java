package dev.cairn.avm2.format;

import dev.cairn.core.internal.ByteReader;
import java.util.List;

/** Finds the code of ActionScript 1 and 2, which frames, buttons and placed clips may hold. */
final class Avm1Actions {
  private static final int DEFINE_BUTTON = 7;
  private static final int DO_ACTION = 12;
  private static final int PLACE_OBJECT_2 = 26;
  private static final int DEFINE_BUTTON_2 = 34;
  private static final int DEFINE_SPRITE = 39;
  private static final int DO_INIT_ACTION = 59;
  private static final int FILE_ATTRIBUTES = 69;
  private static final int PLACE_OBJECT_3 = 70;
  private static final int USES_AVM2 = 8;

  private Avm1Actions() {}

  static boolean areIn(List<SwfFile.Tag> tags, byte[] movie) {
    for (SwfFile.Tag tag : tags) {
      int length = tag.end() - tag.bodyStart();
      if (tag.code() == FILE_ATTRIBUTES
          && length > 0
          && (movie[tag.bodyStart()] & USES_AVM2) != 0) {
        return false;
      }
      if (tag.code() == DEFINE_SPRITE ? length > 4 && areInSprite(tag, movie) : areIn(tag, movie)) {
        return true;
      }
    }
    return false;
  }

  private static boolean areInSprite(SwfFile.Tag sprite, byte[] movie) {
    ByteReader in = new ByteReader(movie, sprite.bodyStart() + 4, sprite.end());
    for (SwfFile.Tag tag = SwfFile.nextTag(in, 0); tag != null; tag = SwfFile.nextTag(in, 0)) {
      if (areIn(tag, movie)) {
        return true;
      }
    }
    return false;
  }

  private static boolean areIn(SwfFile.Tag tag, byte[] movie) {
    int start = tag.bodyStart();
    int length = tag.end() - start;
    return switch (tag.code()) {
      case DO_ACTION, DO_INIT_ACTION, DEFINE_BUTTON -> true;
      // The offset of its actions is 0 if it has none.
      case DEFINE_BUTTON_2 -> length > 4 && (movie[start + 3] | movie[start + 4]) != 0;
      // The top bit of the flags announces clip actions.
      case PLACE_OBJECT_2, PLACE_OBJECT_3 -> length > 0 && movie[start] < 0;
      default -> false;
    };
  }
}
