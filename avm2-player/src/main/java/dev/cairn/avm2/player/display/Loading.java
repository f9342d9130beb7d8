package dev.cairn.avm2.player.display;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.library.system.DomainObject;
import dev.cairn.avm2.machine.Program;
import dev.cairn.avm2.player.bitmap.BitmapData;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.image.Image;
import dev.cairn.avm2.player.image.Images;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.session.LoadedMovie;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.session.Urls;
import dev.cairn.avm2.player.swf.SignedLibrary;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.InputException;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.internal.StackRoom;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One request of a Loader, from its start until its content is on the display list. */
final class Loading {
  /** Code is never unloaded, so movies that have any are counted for the whole playing. */
  private static final int MOST_MOVIES = 10_000;

  /** About what a byte of a movie takes once it is decoded and linked. */
  private static final int BYTES_PER_CODE_BYTE = 16;

  private static final int NOT_FOUND = 2035;
  private static final int UNKNOWN_TYPE = 2124;

  private final Loader loader;
  private final LoaderInfo info;
  private final Frames frames;
  private final Session session;
  private final Domain domain;
  private final @Nullable Container holder;
  private final @Nullable Map<String, String> parameters;
  private final boolean allowsCode;

  Loading(Loader loader, @Nullable ScriptObject context) {
    this.loader = loader;
    this.info = loader.getContentLoaderInfo();
    this.frames = loader.frames;
    this.session = frames.session;
    Object chosen = context == null ? null : Kept.get(context, "applicationDomain");
    DomainObject caller = DomainObject.getCurrentDomain(session.avm);
    domain =
        (chosen instanceof DomainObject given ? given : DomainObject.newDomain(session.avm, caller))
            .domain;
    holder = context == null ? null : (Container) Kept.get(context, "requestedContentParent");
    parameters =
        context != null && Kept.get(context, "parameters") instanceof ScriptObject given
            ? texts(given)
            : null;
    allowsCode = context == null || Kept.flag(context, "allowCodeImport");
    info.loaderUrl = session.callersUrl();
    info.bytes = new byte[0];
  }

  private static Map<String, String> texts(ScriptObject given) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (int at = given.nextIndex(0); at > 0; at = given.nextIndex(at)) {
      given.avm().countObject();
      if (!(given.valueAt(at) instanceof String text)) {
        throw Errors.of("IllegalOperationError", 2196, "LoaderContext.parameters");
      }
      texts.put(Values.toString(given.nameAt(at)), text);
    }
    return texts;
  }

  /** A listener may close the Loader, or give it another request, at any event. */
  private boolean isCurrent() {
    return loader.isWaitingFor(this);
  }

  void fetch(String url) {
    info.isFromBytes = false;
    session.later(
        () -> {
          if (!isCurrent()) {
            return;
          }
          byte[] bytes = session.files.read(url);
          if (bytes == null) {
            fail(NOT_FOUND, session.files.resolve(url));
            return;
          }
          Events.send(info, "open");
          Runnable finish = read(bytes, session.files.resolve(url));
          if (finish != null) {
            finish.run();
          }
        });
  }

  /** The content comes when the frame is over. An image takes one frame more. */
  void take(byte[] bytes) {
    info.isFromBytes = true;
    String url = info.loaderUrl + "/[[DYNAMIC]]/" + ++frames.loadsOfBytes;
    Runnable finish = read(bytes, session.avm.counted(url));
    if (finish != null) {
      frames.afterFrame(info.movie != null ? finish : () -> frames.afterFrame(finish));
    }
  }

  /** Decodes the content. Answers what puts it in place, or null if there is none. */
  private @Nullable Runnable read(byte[] bytes, String url) {
    if (!isCurrent()) {
      return null;
    }
    StackRoom.require();
    if (session.settings.loads() != null) {
      session.settings.loads().accept(url, bytes.clone());
    }
    info.bytesTotal = bytes.length;
    Events.progress(info, 0, bytes.length);
    if (!isCurrent()) {
      return null;
    }
    info.url = url;
    byte[] content = SignedLibrary.unwrap(bytes);
    Runnable finish = SwfFile.isSwf(content) ? readMovie(content, url) : readImage(content);
    info.bytesLoaded = bytes.length;
    Events.progress(info, bytes.length, bytes.length);
    if (finish == null) {
      Runnable failure = () -> fail(UNKNOWN_TYPE, info.isFromBytes ? null : url);
      if (info.isFromBytes) {
        frames.afterFrame(failure);
      } else {
        failure.run();
      }
      return null;
    }
    return () -> {
      if (isCurrent()) {
        finish.run();
      }
    };
  }

  private void fail(int id, @Nullable String url) {
    if (isCurrent() && !info.isFromBytes) {
      Events.send(info, "HTTPStatusEvent", "httpStatus", 0);
    }
    if (isCurrent()) {
      Events.ioError(info, id, url);
    }
  }

  private @Nullable Runnable readImage(byte[] bytes) {
    Image image = Images.decode(bytes, session.images);
    if (image == null) {
      return null;
    }
    BitmapData pixels = (BitmapData) Kept.make(session.avm, "BitmapData");
    pixels.take(image);
    Bitmap bitmap = (Bitmap) Kept.make(session.avm, "Bitmap");
    bitmap.setBitmapData(pixels);
    info.contentType = Images.mediaType(bytes);
    return () -> {
      info.bytes = bytes;
      info.size = Bounds.ofPixels(image.width(), image.height());
      bitmap.info = info;
      show(bitmap);
      info.announce();
    };
  }

  private @Nullable Runnable readMovie(byte[] bytes, String url) {
    Program program;
    try {
      SwfFile read = SwfFile.read(bytes, size -> session.avm.grow(size, size));
      for (AbcBlock block : read.blocks()) {
        session.avm.grow(0, (long) block.bytes().length * BYTES_PER_CODE_BYTE);
      }
      program = new Program(url, bytes, read);
    } catch (InputException damaged) {
      session.warn(url + ": " + damaged.getMessage());
      return null;
    }
    SwfFile file = Objects.requireNonNull(program.swf);
    if (session.movies.size() > MOST_MOVIES) {
      throw new MemoryLimitException("more than " + MOST_MOVIES + " movies have been loaded");
    }
    if (!allowsCode && !program.blocks.isEmpty()) {
      throw Errors.of("SecurityError", 3226);
    }

    if (file.isAvm1()) {
      session.warn(url + ": its code is for AVM1, and does not run");
    }
    LoadedMovie movie = new LoadedMovie(session, session.machine.link(program, domain), url);
    frames.infos.put(movie.code, info);
    info.movie = movie;
    info.domain = domain;
    info.bytes = file.unpacked();
    info.contentType = LoaderInfo.MOVIE_TYPE;
    info.parameters =
        parameters != null ? parameters : info.isFromBytes ? Map.of() : Urls.query(url);
    return () -> startMovie(movie);
  }

  /**
   * The root is constructed before it has a parent, and its first frame's script runs next frame.
   */
  private void startMovie(LoadedMovie movie) {
    if (!movie.data.isAvm2()) {
      info.size = movie.data.size;
      DisplayObject opaque = (DisplayObject) Kept.make(session.avm, "AVM1Movie");
      opaque.info = info;
      show(opaque);
      frames.starting.add(info);
      return;
    }
    Sprite root = frames.makeRoot(movie, info);
    root.enterFrame();
    root.constructFrame();
    root.skipsFrame = true;
    if (isCurrent() && !root.hasFailed) {
      info.size = movie.data.size;
      show(root);
      frames.starting.add(info);
    }
  }

  private void show(DisplayObject content) {
    info.content = content;
    info.isExposed = true;
    (holder != null ? holder : loader).adopt(content, holder != null ? holder.getNumChildren() : 0);
  }
}
