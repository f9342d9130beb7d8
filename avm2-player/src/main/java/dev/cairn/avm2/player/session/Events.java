package dev.cairn.avm2.player.session;

import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import org.jspecify.annotations.Nullable;

/** Sends the events that the player makes. */
public final class Events {
  private Events() {}

  public static void send(Dispatcher target, String type) {
    if (target.willTrigger(type)) {
      target.dispatchEvent(EventObject.of(target.avm(), type, false));
    }
  }

  public static void bubble(Dispatcher target, String type) {
    if (target.willTrigger(type)) {
      target.dispatchEvent(EventObject.of(target.avm(), type, true));
    }
  }

  /** Sends an event that neither bubbles nor can be cancelled, with its class's further values. */
  public static void send(
      Dispatcher target, String className, String type, @Nullable Object... details) {
    @Nullable Object[] arguments = new Object[details.length + 3];
    arguments[0] = type;
    arguments[1] = false;
    arguments[2] = false;
    System.arraycopy(details, 0, arguments, 3, details.length);
    target.dispatchEvent((EventObject) target.avm().construct(className, arguments));
  }

  public static void progress(Dispatcher target, int loaded, int total) {
    send(target, "ProgressEvent", "progress", loaded, total);
  }

  /** Sends {@code ioError}. If nobody listens, the host is told, as the debug player would say. */
  public static void ioError(Dispatcher target, int id, @Nullable String url) {
    ioError(target, id, Errors.message(id) + (url == null ? "" : " URL: " + url), "");
  }

  /** The note is for the host alone. */
  public static void ioError(Dispatcher target, int id, String text, String note) {
    if (target.hasEventListener("ioError")) {
      send(target, "IOErrorEvent", "ioError", target.avm().counted(text), id);
    } else {
      Session.of(target.avm()).warn("Error #2044: Unhandled ioError:. text=" + text + note);
    }
  }

  public static void netStatus(Dispatcher target, String level, String code) {
    ScriptObject info = target.avm().newObject();
    info.set("code", code);
    info.set("level", level);
    send(target, "NetStatusEvent", "netStatus", info);
  }
}
