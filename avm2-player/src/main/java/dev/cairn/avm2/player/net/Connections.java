package dev.cairn.avm2.player.net;

import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.session.Urls;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The members of Socket, XMLSocket, NetConnection and NetStream. No connection ever opens. */
public final class Connections {
  private static final int LAST_PORT = 0xffff;

  private Connections() {}

  public static void initSocket(Dispatcher self, @Nullable String host, int port) {
    if (host != null) {
      connectSocket(self, host, port);
    }
  }

  public static void connectSocket(Dispatcher self, @Nullable String host, int port) {
    if (port < 0 || port > LAST_PORT) {
      throw Errors.of("SecurityError", 2003);
    }
    Session session = Session.of(self.avm());
    session.later(() -> Events.ioError(self, 2031, host != null ? host : Urls.host(session.url)));
  }

  /** Null and HTTP need no connection, so those succeed until something is asked of them. */
  public static void connect(Dispatcher self, @Nullable String uri, @Nullable Object[] arguments) {
    close(self);
    Kept.put(self, "uri", String.valueOf(uri));
    if (uri == null) {
      Kept.put(self, "connected", true);
      Events.netStatus(self, "status", "NetConnection.Connect.Success");
    } else if (!uri.regionMatches(true, 0, "http", 0, 4)) {
      Session.of(self.avm())
          .later(() -> Events.netStatus(self, "error", "NetConnection.Connect.Failed"));
    }
  }

  public static void close(Dispatcher self) {
    Kept.put(self, "uri", null);
    if (Kept.flag(self, "connected")) {
      Kept.put(self, "connected", false);
      Events.netStatus(self, "status", "NetConnection.Connect.Closed");
    }
  }

  public static void callServer(
      Dispatcher self,
      @Nullable String command,
      @Nullable Object responder,
      @Nullable Object[] arguments) {
    if (Kept.get(self, "uri") == null) {
      throw Errors.of("Error", 2126);
    }
    Session.of(self.avm())
        .later(() -> Events.netStatus(self, "error", "NetConnection.Call.Failed"));
  }

  /** For what only an open connection knows. */
  public static String ofConnection(Dispatcher self) {
    if (!Kept.flag(self, "connected")) {
      throw Errors.argumentError(2126);
    }
    return "";
  }

  public static ArrayObject peersOf(Dispatcher self) {
    ofConnection(self);
    return self.avm().newArray();
  }

  public static void initStream(
      Dispatcher self, @Nullable Dispatcher connection, @Nullable String peer) {
    ofConnection(Errors.nonNull(connection, "connection"));
  }

  /** A stream of null waits for {@code appendBytes}, which has no decoder to go to. */
  public static void play(Dispatcher self, @Nullable Object[] arguments) {
    if (arguments.length > 0 && arguments[0] != null) {
      Session.of(self.avm())
          .later(() -> Events.netStatus(self, "error", "NetStream.Play.StreamNotFound"));
    }
  }

  /**
   * The object whose methods a connection calls is the connection itself, unless another is set.
   */
  public static Object getClient(Dispatcher self) {
    return Objects.requireNonNullElse(Kept.get(self, "otherClient"), self);
  }

  public static void setClient(Dispatcher self, @Nullable Object client) {
    if (!(client instanceof ScriptObject)) {
      throw Errors.typeError(2004);
    }
    Kept.put(self, "otherClient", client);
  }
}
