package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.library.system.DomainObject;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.session.LoadedMovie;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.session.Urls;
import dev.cairn.avm2.player.swf.Movie;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An instance of LoaderInfo: what is known so far of one movie or image. */
public class LoaderInfo extends Dispatcher {
  static final String MOVIE_TYPE = "application/x-shockwave-flash";

  @Nullable Loader loader;
  @Nullable DisplayObject content;
  @Nullable LoadedMovie movie;
  @Nullable Domain domain;
  @Nullable String url;
  @Nullable String contentType;
  String loaderUrl;
  Map<String, String> parameters = Map.of();
  byte @Nullable [] bytes;
  int bytesLoaded;
  int bytesTotal;

  /** The content's size. It is null until the content is there. */
  @Nullable Bounds size;

  /** Whether the content has been constructed, so that it and its URL may be seen. */
  boolean isExposed;

  boolean isFromBytes;
  private boolean hasSentInit;

  public LoaderInfo(Traits traits) {
    super(traits);
    loaderUrl = Session.of(traits.avm).url;
  }

  /** Forgets the content. */
  final void clear() {
    content = null;
    movie = null;
    domain = null;
    url = null;
    contentType = null;
    parameters = Map.of();
    bytes = null;
    bytesLoaded = 0;
    bytesTotal = 0;
    size = null;
    isExposed = false;
    hasSentInit = false;
  }

  final void describeFirst(LoadedMovie first) {
    Session session = Session.of(avm());
    movie = first;
    domain = first.code.domain;
    url = first.url;
    contentType = MOVIE_TYPE;
    parameters = Urls.query(first.url);
    parameters.putAll(session.settings.variables());
    bytes = first.data.file.unpacked();
    bytesTotal = first.data.file.packedLength();
    bytesLoaded = bytesTotal;
    size = first.data.size;
    isExposed = true;
    isFromBytes = true;
  }

  final LoaderInfo forStage() {
    LoaderInfo info = (LoaderInfo) Kept.make(avm(), "LoaderInfo");
    if (movie != null) {
      info.describeFirst(movie);
    }
    info.content = content;
    info.contentType = null;
    return info;
  }

  /** Says that the content has played its first frame, and is all there. */
  final void announce() {
    isExposed = true;
    hasSentInit = true;
    Events.send(this, "init");
    if (!isFromBytes) {
      Events.send(this, "HTTPStatusEvent", "httpStatus", 0);
    }
    Events.send(this, "complete");
  }

  /** Answers whether a listener has prevented the report of an uncaught error. */
  final boolean offerError(@Nullable Object thrown) {
    Dispatcher events = (Dispatcher) Objects.requireNonNull(Kept.get(this, "uncaughtErrorEvents"));
    if (!events.hasEventListener("uncaughtError")) {
      return false;
    }
    Object event = avm().construct("UncaughtErrorEvent", "uncaughtError", true, true, thrown);
    return !events.dispatchEvent((EventObject) event);
  }

  private Bounds loadedSize() {
    if (size == null) {
      throw Errors.of("Error", 2099);
    }
    return size;
  }

  private Movie loadedMovie() {
    loadedSize();
    if (movie == null) {
      throw Errors.of("Error", 2098);
    }
    return movie.data;
  }

  public final int getActionScriptVersion() {
    return loadedMovie().isAvm2() ? 3 : 2;
  }

  public final int getSwfVersion() {
    return loadedMovie().file.version();
  }

  public final double getFrameRate() {
    return loadedMovie().frameRate;
  }

  public final int getWidth() {
    return (int) loadedSize().width();
  }

  public final int getHeight() {
    return (int) loadedSize().height();
  }

  /** All that can be loaded comes from one place, so each movie trusts the others. */
  public final boolean isTrusted() {
    loadedSize();
    return true;
  }

  public final @Nullable DomainObject getApplicationDomain() {
    return domain == null ? null : new DomainObject(domain);
  }

  /** A movie's bytes are those of its unpacked form. */
  public final @Nullable ByteArrayObject getBytes() {
    if (bytes == null) {
      return null;
    }
    ByteArrayObject copy = ByteArrayObject.of(avm(), bytes);
    if (movie != null && bytes.length > 0) {
      copy.store.data[0] = 'F';
    }
    return copy;
  }

  public final int getBytesLoaded() {
    return bytesLoaded;
  }

  public final int getBytesTotal() {
    return bytesTotal;
  }

  public final @Nullable DisplayObject getContent() {
    return isExposed && content != null ? content.exposed() : null;
  }

  public final @Nullable String getContentType() {
    return hasSentInit || loader == null ? contentType : null;
  }

  public final @Nullable Loader getLoader() {
    return loader;
  }

  public final String getLoaderURL() {
    return loaderUrl;
  }

  public final @Nullable String getUrl() {
    return isExposed ? url : null;
  }

  public final ScriptObject getParameters() {
    ScriptObject copy = avm().newObject();
    parameters.forEach(copy::set);
    return copy;
  }

  public static @Nullable LoaderInfo getLoaderInfoByDefinition(Avm avm, @Nullable Object value) {
    Traits traits = avm.traitsOf(Errors.nonNull(value, "object"));
    return Frames.of(avm).infoOf(traits instanceof AbcTraits guest ? guest.unit : null);
  }
}
