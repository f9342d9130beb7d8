package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.amf.Amf;
import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.session.LoadedMovie;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.swf.Placement;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.player.swf.Timeline;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Traits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out a timeline's commands on one sprite's children. */
final class Layers {
  /** What several frames' commands come to at one depth, and the frame that placed its object. */
  private record Net(Placement command, int frame) {}

  private final Sprite sprite;
  private final LoadedMovie movie;
  private final Timeline timeline;

  Layers(Sprite sprite, LoadedMovie movie, Timeline timeline) {
    this.sprite = sprite;
    this.movie = movie;
    this.timeline = timeline;
  }

  private List<Placement> begin(int frame) {
    if (timeline == movie.data.timeline) {
      movie.startFrame(frame);
    }
    sprite.avm().work(1L + timeline.frame(frame).size());
    return timeline.frame(frame);
  }

  /** Goes on by one frame. What leaves does so while the old frame is still the current one. */
  void step(int frame) {
    Map<Integer, Placement> arriving = new LinkedHashMap<>();
    for (Placement command : begin(frame)) {
      if (command.action != Placement.Action.REMOVE) {
        arriving.putIfAbsent(command.depth, command);
      } else if (arriving.remove(command.depth) == null) {
        release(command.depth);
      }
    }
    sprite.playhead.arriveAt(frame);
    for (Placement command : arriving.values()) {
      DisplayObject present = sprite.at(command.depth);
      if (command.action == Placement.Action.PLACE ? present == null : present != null) {
        apply(command, frame);
      }
    }
  }

  private @Nullable DisplayObject release(int depth) {
    DisplayObject child = sprite.at(depth);
    if (child != null) {
      sprite.release(child);
    }
    return child;
  }

  /**
   * Goes to any frame, without making what lives only on the frames between. Answers the children
   * that a forward jump removed.
   */
  List<DisplayObject> seek(int wanted) {
    int target = Math.min(wanted, timeline.length());
    boolean rewinds = wanted <= sprite.playhead.frame;
    Map<Integer, Net> net = new LinkedHashMap<>();
    List<DisplayObject> removed = new ArrayList<>();
    for (int frame = rewinds ? 1 : sprite.playhead.frame + 1; frame <= target; frame++) {
      for (Placement command : begin(frame)) {
        if (command.action != Placement.Action.REMOVE) {
          fold(net, command, frame, rewinds);
          continue;
        }
        net.remove(command.depth);
        DisplayObject child = rewinds ? null : release(command.depth);
        if (child != null) {
          removed.add(child);
        }
      }
    }
    sprite.playhead.arriveAt(target);
    if (rewinds) {
      for (DisplayObject child : sprite.snapshot()) {
        if (!survives(child, net, target)) {
          sprite.release(child);
        }
      }
    }
    for (boolean isOfTarget : new boolean[] {false, true}) {
      for (Net each : net.values()) {
        if ((each.frame() == target) == isOfTarget) {
          settle(each, rewinds);
        }
      }
    }
    return removed;
  }

  private static void fold(Map<Integer, Net> net, Placement command, int frame, boolean rewinds) {
    boolean places = command.action == Placement.Action.PLACE;
    Placement whole = rewinds && places ? command.withDefaults() : command;
    Net earlier = net.get(command.depth);
    if (earlier == null) {
      net.put(command.depth, new Net(whole, frame));
    } else {
      int placed = command.action == Placement.Action.MODIFY ? earlier.frame() : frame;
      net.put(command.depth, new Net(earlier.command().then(whole), placed));
    }
  }

  /** An object that came later stays too, if the earlier frame has what looks like the same one. */
  private static boolean survives(DisplayObject child, Map<Integer, Net> net, int target) {
    boolean isMorph = child.symbol() instanceof Symbol.Morph;
    if (child.placedFrame <= target && !child.isPlacedByCode && !isMorph) {
      return true;
    }
    Net wanted = child.placement == null ? null : net.get(child.placement.depth);
    if (wanted == null || child.origin == null) {
      return false;
    }
    Placement command = wanted.command();
    if (command.ratio != null && command.ratio != child.ratio) {
      return false;
    }
    boolean isSameSymbol = command.id == child.origin.id();
    if (child instanceof Shape || child.symbol() instanceof Symbol.Label) {
      return isSameSymbol
          && (command.matrix == null || command.matrix.equals(child.pose.matrix()))
          && (command.tint == null || command.tint.equals(child.pose.tint));
    }
    return isSameSymbol || child instanceof Container;
  }

  private void settle(Net net, boolean rewinds) {
    Placement command = net.command();
    DisplayObject present = sprite.at(command.depth);
    if (present != null && rewinds) {
      follow(present, command, movie);
    } else if (present == null
        ? command.action != Placement.Action.MODIFY
        : command.action != Placement.Action.PLACE) {
      apply(command, net.frame());
    }
  }

  private void apply(Placement command, int frame) {
    DisplayObject child = sprite.at(command.depth);
    if (child == null) {
      child = make(command, movie, sprite.frames);
      if (child != null) {
        child.placedFrame = frame;
        sprite.placeAt(child, command.depth);
        sprite.frames.nameByDefault(child);
        sprite.frames.enterNested(child);
      }
      return;
    }
    if (command.action == Placement.Action.REPLACE && command.id >= 0) {
      child.replaceWith(new Session.Origin(movie, command.id));
      child.placedFrame = frame;
    }
    follow(child, command, movie);
  }

  private static void follow(DisplayObject child, Placement command, LoadedMovie movie) {
    if (!child.pose.isSetByCode) {
      child.pose.follow(command, child.avm(), movie.data.file.version());
      child.ratio = Objects.requireNonNullElse(command.ratio, child.ratio);
    }
  }

  /** The object for a command, without a parent yet. Null if its character cannot be shown. */
  static @Nullable DisplayObject make(Placement command, LoadedMovie movie, Frames frames) {
    Session.Origin origin = originOf(command, movie, frames.session);
    Traits type = origin == null ? null : typeOf(origin, frames.session.avm);
    if (origin == null || type == null) {
      return null;
    }
    DisplayObject child = frames.allocate(type, origin);
    child.placement = command;
    child.name = command.name;
    child.isFromTimeline = true;
    follow(child, command, movie);
    Bounds grid = origin.movie().data.scalingGrid(origin.id());
    if (grid != null) {
      Kept.put(child, "scale9Grid", grid.toRectangle(child.avm()));
    }
    byte[] metadata = command.metadata;
    if (metadata != null) {
      frames.session.attempt(
          () ->
              Kept.put(
                  child, "metaData", Amf.readObject(ByteArrayObject.of(child.avm(), metadata))));
    }
    return child;
  }

  private static Session.@Nullable Origin originOf(
      Placement command, LoadedMovie movie, Session session) {
    if (command.id >= 0 || command.className == null) {
      return new Session.Origin(movie, command.id);
    }
    Multiname name = Multiname.parse(command.className);
    Traits type = movie.code.domain.hasType(name) ? movie.code.domain.findType(name) : null;
    return type == null ? null : session.originOf(type);
  }

  private static @Nullable Traits typeOf(Session.Origin origin, Avm avm) {
    Symbol symbol = origin.symbol();
    if (symbol == null || symbol instanceof Symbol.Font || symbol instanceof Symbol.Sound) {
      return null;
    }
    Traits builtin = avm.type(symbol.className());
    Traits linked = origin.movie().linkedType(origin.id());
    Traits least = symbol instanceof Symbol.Clip ? avm.type("Sprite") : builtin;
    return linked != null && linked.isSubtypeOf(least) ? linked : builtin;
  }
}
