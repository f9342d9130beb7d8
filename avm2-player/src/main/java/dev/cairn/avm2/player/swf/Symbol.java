package dev.cairn.avm2.player.swf;

import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Contour;
import dev.cairn.avm2.player.image.Image;
import dev.cairn.avm2.player.image.ImageBudget;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A character of a movie, from which objects are made. */
public sealed interface Symbol {
  /** The built-in class of its objects, where no other is linked to it. */
  String className();

  /** Vector art. The edges are the bounds without the width of strokes. */
  record Shape(Bounds bounds, Bounds edges, Supplier<List<Contour>> contours) implements Symbol {
    @Override
    public String className() {
      return "Shape";
    }
  }

  /** Vector art that goes from one form to another as a ratio goes from 0 to 65,535. */
  record Morph(Bounds start, IntFunction<List<Contour>> contours) implements Symbol {
    @Override
    public String className() {
      return "MorphShape";
    }
  }

  /** A timeline. */
  record Clip(Timeline timeline) implements Symbol {
    @Override
    public String className() {
      return "MovieClip";
    }
  }

  /** What a button shows in each state: up, over, down, and the area that is hit. */
  record Button(List<List<Placement>> states, boolean tracksAsMenu) implements Symbol {
    @Override
    public String className() {
      return "SimpleButton";
    }
  }

  /** A bitmap. The decoder gives null if it is damaged. */
  record Picture(Function<ImageBudget, @Nullable Image> decoder) implements Symbol {
    @Override
    public String className() {
      return "Bitmap";
    }
  }

  /** Text that code cannot change. */
  record Label(Bounds bounds, String text) implements Symbol {
    @Override
    public String className() {
      return "StaticText";
    }
  }

  /** A text field, with the guest's names for its properties and for those of its format. */
  record Field(Bounds bounds, Map<String, Object> properties, Map<String, Object> format)
      implements Symbol {
    @Override
    public String className() {
      return "TextField";
    }
  }

  /** A font, and the characters of its glyphs. */
  record Font(String name, boolean isBold, boolean isItalic, boolean isCff, String characters)
      implements Symbol {
    @Override
    public String className() {
      return "Font";
    }
  }

  /** A sound's size and duration. */
  record Sound(int bytes, double milliseconds) implements Symbol {
    @Override
    public String className() {
      return "Sound";
    }
  }

  /** The size of an embedded video. */
  record Video(int width, int height) implements Symbol {
    @Override
    public String className() {
      return "Video";
    }
  }
}
