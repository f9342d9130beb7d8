package dev.cairn.avm2.player.session;

import dev.cairn.avm2.format.SwfSymbols;
import dev.cairn.avm2.machine.LinkedProgram;
import dev.cairn.avm2.player.swf.Movie;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A movie in a domain, with the classes that its frames have linked to its characters so far. */
public final class LoadedMovie implements LinkedProgram.Listener {
  /** Stands for the main timeline. It is not 0, which a character may have. */
  public static final int ROOT = -1;

  public final Movie data;
  public final LinkedProgram code;
  public final String url;

  private final Session session;
  private final Map<Integer, ClassObject> classes = new HashMap<>();
  private final SwfSymbols.@Nullable Link rootLink;
  private @Nullable Object rootClass;

  public LoadedMovie(Session session, LinkedProgram code, String url) {
    this.session = session;
    this.code = code;
    this.url = url;
    this.data = new Movie(Objects.requireNonNull(code.program.swf), session.avm);
    this.rootLink = data.file.symbols().root();
    session.movies.add(this);
  }

  /** Runs the code of a frame, counted from 1, if it has not run. */
  public void startFrame(int frame) {
    code.start(frame - 1, this);
  }

  @Override
  public void attempt(Runnable work) {
    session.attempt(work);
  }

  @Override
  public void link(SwfSymbols.Link link) {
    attempt(() -> link(link, code.domain.get(Multiname.parse(link.className()))));
  }

  private void link(SwfSymbols.Link link, @Nullable Object definition) {
    if (link.equals(rootLink)) {
      rootClass = definition;
    }
    if (definition instanceof ClassObject type) {
      session.origins.putIfAbsent(type.instanceTraits, new Session.Origin(this, link.id()));
      classes.put(link.id(), type);
    }
  }

  /** Whether an id stands for the main timeline. */
  public boolean isRoot(int id) {
    return data.file.symbols().character(id) == null;
  }

  /** The class of the root. One that cannot be shown is reported, and MovieClip takes its place. */
  public Traits rootType() {
    Avm avm = session.avm;
    if (rootClass instanceof ClassObject type
        && type.instanceTraits.isSubtypeOf(avm.type("Sprite"))) {
      return type.instanceTraits;
    }
    if (!Values.isNullish(rootClass)) {
      session.uncaught(Errors.typeError(2023, avm.traitsOf(rootClass).qualifiedName()));
    }
    return avm.type("MovieClip");
  }

  /** The class that is linked to a character, or null. */
  public @Nullable Traits linkedType(int id) {
    ClassObject type = classes.get(id);
    return type == null ? null : type.instanceTraits;
  }
}
