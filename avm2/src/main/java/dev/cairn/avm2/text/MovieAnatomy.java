package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.core.study.CombinedAnatomy;
import dev.cairn.core.study.Region;
import java.util.ArrayList;
import java.util.List;

/** A movie: the definitions of its code blocks, and the sizes of its tags when it is unpacked. */
public final class MovieAnatomy extends CombinedAnatomy {
  private final SwfFile movie;
  private final List<AbcAnatomy> blocks = new ArrayList<>();

  public MovieAnatomy(SwfFile movie) {
    this.movie = movie;
    for (AbcBlock block : movie.blocks()) {
      AbcAnatomy anatomy = new AbcAnatomy(block);
      blocks.add(anatomy);
      add(anatomy);
    }
  }

  @Override
  public void measure(Region whole) {
    int number = 0;
    for (SwfFile.Tag tag : movie.tags()) {
      int size = tag.end() - tag.start();
      if (tag.holdsCode()) {
        whole.child("ActionScript").add(size);
      } else {
        whole.addBelow(
            List.of(group(tag.code()), "tag " + number + ", of type " + tag.code()), size);
      }
      number++;
    }
    // A library has a block for each class, so the blocks share one tree of packages.
    blocks.forEach(block -> block.measure(whole.child("ActionScript")));
  }

  /** What a tag is for (SWF File Format Specification, appendix B). */
  private static String group(int code) {
    return switch (code) {
      case 6, 8, 20, 21, 35, 36, 90 -> "images";
      case 14, 15, 17, 18, 19, 45, 89 -> "sounds";
      case 60, 61 -> "video";
      case 10, 13, 48, 62, 73, 75, 88, 91 -> "fonts";
      case 11, 33, 37, 74 -> "text";
      case 2, 22, 32, 46, 83, 84 -> "shapes";
      case 7, 34, 39 -> "sprites and buttons";
      case 87 -> "binary data";
      case 1, 4, 5, 26, 28, 43, 70, 86 -> "timeline";
      case 12, 59 -> "ActionScript 1 and 2";
      default -> "other tags";
    };
  }
}
