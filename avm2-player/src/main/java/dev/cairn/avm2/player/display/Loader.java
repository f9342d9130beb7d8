package dev.cairn.avm2.player.display;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.net.Requests;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import org.jspecify.annotations.Nullable;

/** An instance of Loader. It takes a movie or an image from a granted file, or from bytes. */
public class Loader extends Container {
  private final LoaderInfo contentInfo;
  private @Nullable Loading loading;

  @SuppressWarnings("this-escape") // The LoaderInfo only keeps the reference.
  public Loader(Traits traits) {
    super(traits);
    contentInfo = (LoaderInfo) Kept.make(traits.avm, "LoaderInfo");
    contentInfo.loader = this;
    frames.orphans.add(this);
  }

  public final LoaderInfo getContentLoaderInfo() {
    return contentInfo;
  }

  public final @Nullable DisplayObject getContent() {
    return contentInfo.getContent();
  }

  public final @Nullable Object getUncaughtErrorEvents() {
    return Kept.get(contentInfo, "uncaughtErrorEvents");
  }

  public final void load(@Nullable ScriptObject request, @Nullable ScriptObject context) {
    String url = Requests.urlOf(request);
    begin(context).fetch(url);
  }

  public final void loadBytes(@Nullable ByteArrayObject data, @Nullable ScriptObject context) {
    byte[] bytes = Errors.nonNull(data, "data").toBytes();
    if (bytes.length == 0) {
      throw Errors.argumentError(2100);
    }
    avm().grow(bytes.length, bytes.length);
    begin(context).take(bytes);
  }

  private Loading begin(@Nullable ScriptObject context) {
    unload();
    Loading begun = new Loading(this, context);
    loading = begun;
    return begun;
  }

  final boolean isWaitingFor(Loading which) {
    return loading == which;
  }

  public final void close() {
    loading = null;
  }

  public final void unload() {
    close();
    DisplayObject content = contentInfo.content;
    boolean wasShown = contentInfo.isExposed;
    frames.starting.remove(contentInfo);
    contentInfo.clear();
    if (content != null && content.parent == this) {
      remove(content);
    }
    if (wasShown) {
      Events.send(contentInfo, "unload");
    }
  }

  public final void unloadAndStop(boolean collects) {
    if (contentInfo.content instanceof Container content) {
      content.stopAllMovieClips();
      frames.silence(content);
    }
    unload();
  }
}
