package dev.cairn.avm2.player.swf;

import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Tint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One command of a timeline, for one depth. What is null stays as it is. Never changed once read.
 */
public final class Placement {
  /** What happens at the depth. */
  public enum Action {
    PLACE,
    REPLACE,
    MODIFY,
    REMOVE
  }

  /** By their numbers in the file, where both 0 and 1 are the normal one. */
  private static final List<String> BLEND_MODES =
      List.of(
          "normal normal layer multiply screen lighten darken difference add subtract invert alpha erase overlay hardlight"
              .split(" ", -1));

  public Action action = Action.PLACE;
  public int depth;
  public int id;

  /** Names the character by its class, which another movie may define. */
  public @Nullable String className;

  public @Nullable String name;
  public int clipDepth;
  public @Nullable Affine matrix;
  public @Nullable Tint tint;
  public @Nullable Integer ratio;
  public @Nullable List<Filter> filters;
  public @Nullable String blendMode;
  public @Nullable Boolean isCached;
  public @Nullable Boolean isVisible;

  /** ARGB, where a transparent colour is none. */
  public @Nullable Integer background;

  /** The object's {@code metaData}, in AMF 3. */
  public byte @Nullable [] metadata;

  private Placement() {}

  static Placement read(Bits in, int code) {
    Placement command = new Placement();
    switch (code) {
      case Tags.REMOVE, Tags.REMOVE_2 -> {
        in.skip(code == Tags.REMOVE ? 2 : 0);
        command.action = Action.REMOVE;
        command.depth = in.u16();
      }
      case Tags.PLACE -> {
        command.id = in.u16();
        command.depth = in.u16();
        command.matrix = in.matrix();
        command.tint = in.atEnd() ? null : in.tint(false);
      }
      default -> {
        command.readFields(in, code == Tags.PLACE_2 ? in.u8() : in.u16());
        command.metadata = code == Tags.PLACE_4 && !in.atEnd() ? in.rest() : null;
      }
    }
    return command;
  }

  /** The flags say which fields follow, from the lowest bit up: SWF specification, PlaceObject3. */
  private void readFields(Bits in, int flags) {
    depth = in.u16();
    boolean hasId = has(flags, 1);
    className = has(flags, 11) || (has(flags, 12) && !hasId) ? in.string() : null;
    if (hasId || className != null) {
      action = has(flags, 0) ? Action.REPLACE : Action.PLACE;
    } else {
      action = Action.MODIFY;
    }
    id = hasId ? in.u16() : -1;
    matrix = has(flags, 2) ? in.matrix() : null;
    tint = has(flags, 3) ? in.tint(true) : null;
    ratio = has(flags, 4) ? in.u16() : null;
    name = has(flags, 5) ? in.string() : null;
    clipDepth = has(flags, 6) ? in.u16() : 0;
    filters = has(flags, 8) ? Filter.readAll(in) : null;
    blendMode = has(flags, 9) ? blendMode(in.u8()) : null;
    // Some tools set this flag and leave its byte out.
    isCached = has(flags, 10) ? in.atEnd() || in.u8() != 0 : null;
    isVisible = has(flags, 13) ? in.u8() != 0 : null;
    background = has(flags, 14) ? in.rgba() : null;
  }

  static Placement inButton(Bits in, int flags, boolean isExtended) {
    Placement part = new Placement();
    part.id = in.u16();
    part.depth = in.u16();
    part.matrix = in.matrix();
    if (isExtended) {
      part.tint = in.tint(true);
      part.filters = has(flags, 4) ? Filter.readAll(in) : null;
      part.blendMode = has(flags, 5) ? blendMode(in.u8()) : null;
    }
    return part;
  }

  private static boolean has(int flags, int bit) {
    return (flags >> bit & 1) != 0;
  }

  private static String blendMode(int number) {
    return BLEND_MODES.get(number < BLEND_MODES.size() ? number : 0);
  }

  public static boolean isBlendMode(String name) {
    return BLEND_MODES.contains(name) || name.equals("shader");
  }

  /** The one command that does what this and then a later one do. */
  public Placement then(Placement later) {
    Placement both = new Placement();
    Placement placer = later.action == Action.MODIFY ? this : later;
    both.action = placer.action;
    both.id = placer.id;
    both.className = placer.className;
    both.depth = depth;
    both.name = name;
    both.clipDepth = clipDepth;
    both.metadata = metadata;
    both.matrix = later.matrix != null ? later.matrix : matrix;
    both.tint = later.tint != null ? later.tint : tint;
    both.ratio = later.ratio != null ? later.ratio : ratio;
    both.filters = later.filters != null ? later.filters : filters;
    both.blendMode = later.blendMode != null ? later.blendMode : blendMode;
    both.isCached = later.isCached != null ? later.isCached : isCached;
    both.isVisible = later.isVisible != null ? later.isVisible : isVisible;
    both.background = later.background != null ? later.background : background;
    return both;
  }

  /** This command with defaults for what it leaves out, which undo what later frames did. */
  public Placement withDefaults() {
    Placement defaults = new Placement();
    defaults.depth = depth;
    defaults.name = name;
    defaults.clipDepth = clipDepth;
    defaults.metadata = metadata;
    defaults.matrix = Affine.IDENTITY;
    defaults.tint = Tint.NONE;
    defaults.ratio = 0;
    defaults.filters = List.of();
    defaults.blendMode = "normal";
    defaults.isCached = false;
    defaults.background = 0;
    return defaults.then(this);
  }
}
