package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.machine.LinkedProgram;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.session.LoadedMovie;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.core.MemoryLimitException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The stage and the phases of a frame. Every timeline advances, the objects that it placed are
 * constructed, and then the frame's scripts run. A broadcast event follows each phase.
 */
public final class Frames {
  private static final Set<String> BROADCASTS =
      Set.of("enterFrame", "frameConstructed", "exitFrame", "render");

  /** A sprite may hold itself, or two of a sprite that holds two of another, and so on. */
  private static final int DEEPEST_PLACING = 256;

  private static final int MOST_PLACED_AT_ONCE = 1_000_000;

  enum Phase {
    ENTER,
    CONSTRUCT,
    SCRIPTS,
    EXIT
  }

  final Session session;
  final Stage stage;
  final LoaderInfo firstInfo;
  final Orphans orphans = new Orphans();
  Phase phase = Phase.EXIT;

  /** Clips whose script for the current frame came too late for their turn. */
  final ArrayDeque<Playhead> lateScripts = new ArrayDeque<>();

  /** Loaded movies that send {@code init} and {@code complete} when the frame ends. */
  final Set<LoaderInfo> starting = new LinkedHashSet<>();

  /** That of each loaded movie. */
  final Map<LinkedProgram, LoaderInfo> infos = new LinkedHashMap<>();

  int loadsOfBytes;
  boolean isInvalid;

  private final Map<String, Set<DisplayObject>> audiences = new HashMap<>();

  private List<Runnable> afterFrame = new ArrayList<>();
  private Session.@Nullable Origin placing;

  private int instances;
  private int placingDepth;
  private int placed;

  @SuppressWarnings("this-escape") // The stage and its LoaderInfo only keep the reference.
  private Frames(Session session) {
    this.session = session;
    session.avm.setState(Frames.class, this);
    stage = (Stage) Kept.make(session.avm, "Stage");
    firstInfo = (LoaderInfo) Kept.make(session.avm, "LoaderInfo");
    session.errorHandler = firstInfo::offerError;
  }

  public static Frames of(Avm avm) {
    Frames frames = avm.state(Frames.class);
    return frames != null ? frames : new Frames(Session.of(avm));
  }

  public Stage stage() {
    return stage;
  }

  /** That of the movie which holds some code, or null if none does. */
  @Nullable LoaderInfo infoOf(@Nullable AbcUnit unit) {
    for (Map.Entry<LinkedProgram, LoaderInfo> loaded : infos.entrySet()) {
      session.avm.work(loaded.getKey().units.size());
      if (loaded.getKey().units.contains(unit)) {
        return loaded.getValue();
      }
    }
    return unit == null ? null : firstInfo;
  }

  /** Runs the code of the first movie's first frame, and puts its root on the stage. */
  public void open() {
    LoadedMovie movie = new LoadedMovie(session, session.machine.main, session.url);
    stage.fit(movie.data);
    firstInfo.describeFirst(movie);
    Sprite root = makeRoot(movie, firstInfo);
    root.name = "root1";
    firstInfo.content = root;
    stage.placeAt(root, 0);
    starting.add(firstInfo);
  }

  Sprite makeRoot(LoadedMovie movie, LoaderInfo info) {
    movie.startFrame(1);
    Sprite root = (Sprite) allocate(movie.rootType(), new Session.Origin(movie, LoadedMovie.ROOT));
    root.info = info;
    root.isFromTimeline = true;
    nameByDefault(root);
    return root;
  }

  /** Plays one frame, and lets its time pass. */
  public void play() {
    session.avm.work(1);
    placed = 0;
    phase = Phase.ENTER;
    orphans.forEach(DisplayObject::enterFrame);
    stage.enterFrame();
    broadcast("enterFrame");
    construct();
    orphans.forEach(DisplayObject::runScripts);
    stage.runScripts();
    for (Playhead late = lateScripts.poll(); late != null; late = lateScripts.poll()) {
      session.avm.work(1);
      late.runLateScript();
    }
    exit();
    List<Runnable> due = afterFrame;
    afterFrame = new ArrayList<>();
    due.forEach(session::attempt);
    if (isInvalid) {
      isInvalid = false;
      broadcast("render");
    }
    session.clock.advance(stage.frameMilliseconds());
    session.runTasks();
  }

  /** What follows a jump of any timeline: a frame for all, in which none advances. */
  void playInner(List<DisplayObject> removed) {
    Phase outer = phase;
    lateScripts.clear();
    construct();
    stage.runScripts();
    orphans.forEach(DisplayObject::runScripts);
    removed.forEach(DisplayObject::runScripts);
    exit();
    phase = outer;
  }

  private void construct() {
    phase = Phase.CONSTRUCT;
    orphans.forEach(DisplayObject::constructFrame);
    stage.constructFrame();
    broadcast("frameConstructed");
    phase = Phase.SCRIPTS;
  }

  private void exit() {
    phase = Phase.EXIT;
    announceExit();
    orphans.dropIdle();
  }

  void announceExit() {
    broadcast("exitFrame");
    for (LoaderInfo info : List.copyOf(starting)) {
      if (info.content != null && info.content.isConstructed && starting.remove(info)) {
        info.announce();
      }
    }
  }

  void afterFrame(Runnable task) {
    afterFrame.add(task);
  }

  void listen(DisplayObject listener, String type) {
    if (BROADCASTS.contains(type)) {
      audiences.computeIfAbsent(type, unused -> new LinkedHashSet<>()).add(listener);
    }
  }

  void broadcast(String type) {
    Set<DisplayObject> audience = audiences.get(type);
    if (audience == null) {
      return;
    }
    for (DisplayObject listener : List.copyOf(audience)) {
      listener.broadcast(EventObject.of(session.avm, type, false));
    }
    audience.removeIf(listener -> !listener.hasEventListener(type));
  }

  /** Stops an unloaded movie's objects from hearing of frames. */
  void silence(DisplayObject top) {
    for (Set<DisplayObject> audience : audiences.values()) {
      audience.removeIf(listener -> listener.isWithin(top));
    }
  }

  void nameByDefault(DisplayObject object) {
    if (object.name == null) {
      object.name = "instance" + instances++;
    }
  }

  /** Makes the object of a character. Its constructor runs when the frame is constructed. */
  DisplayObject allocate(Traits type, Session.Origin origin) {
    if (++placed > MOST_PLACED_AT_ONCE) {
      throw new MemoryLimitException(
          "timelines place more than " + MOST_PLACED_AT_ONCE + " objects in one frame");
    }
    session.avm.countObjectWith(type.slotCount());
    placing = origin;
    try {
      return (DisplayObject) type.allocate();
    } finally {
      placing = null;
    }
  }

  /** For the constructor of DisplayObject: the character that {@link #allocate} is making. */
  Session.@Nullable Origin takePlacing() {
    Session.Origin origin = placing;
    placing = null;
    return origin;
  }

  /** Lets a new object place its own first frame, unless objects are nested too deeply by now. */
  void enterNested(DisplayObject object) {
    if (!nest(object::enterFrame) && object instanceof Sprite sprite) {
      sprite.playhead.stop();
    }
  }

  /** Makes what lies one level deeper, or answers false if that is too deep. */
  boolean nest(Runnable work) {
    if (placingDepth == DEEPEST_PLACING) {
      return false;
    }
    placingDepth++;
    try {
      work.run();
      return true;
    } finally {
      placingDepth--;
    }
  }
}
