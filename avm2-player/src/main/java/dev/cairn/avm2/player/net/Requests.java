package dev.cairn.avm2.player.net;

import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a URLRequest, and answers the calls that would leave the player. */
public final class Requests {
  private Requests() {}

  /** The URL, with the data of a GET request as its query. */
  public static String urlOf(@Nullable ScriptObject given) {
    ScriptObject request = Errors.nonNull(given, "request");
    String url = Values.toString(Errors.nonNull(Kept.get(request, "url"), "url"));
    Object data = Kept.get(request, "data");
    if (data == null || !"GET".equalsIgnoreCase(Values.toString(Kept.get(request, "method")))) {
      return url;
    }
    String query = Values.toString(data);
    return request
        .avm()
        .counted(query.isEmpty() ? url : url + (url.contains("?") ? '&' : '?') + query);
  }

  public static void navigateToURL(
      Avm avm, @Nullable ScriptObject request, @Nullable String window) {
    Session.of(avm).warn("navigateToURL " + urlOf(request));
  }

  public static void sendToURL(Avm avm, @Nullable ScriptObject request) {
    Session.of(avm).warn("sendToURL " + urlOf(request));
  }

  /** For Sound, which has no decoder for what it would fetch. */
  public static void fail(
      Dispatcher self, @Nullable ScriptObject request, @Nullable Object[] options) {
    Session session = Session.of(self.avm());
    String url = session.files.resolve(urlOf(request));
    Kept.put(self, "url", url);
    session.later(() -> Events.ioError(self, Download.STREAM_ERROR, url));
  }

  public static void initSound(
      Dispatcher self, @Nullable ScriptObject request, @Nullable Object context) {
    if (Session.of(self.avm()).symbolOf(self.traits) instanceof Symbol.Sound sound) {
      Kept.put(self, "length", sound.milliseconds());
      Kept.put(self, "bytesLoaded", sound.bytes());
      Kept.put(self, "bytesTotal", sound.bytes());
    } else if (request != null) {
      fail(self, request, Values.NO_ARGUMENTS);
    }
  }

  public static void setMethod(ScriptObject self, @Nullable String name) {
    if (!List.of("GET", "get", "POST", "post").contains(Errors.nonNull(name, "method"))) {
      throw Errors.argumentError(2008, "method");
    }
    Kept.put(self, "method", name);
  }
}
