package dev.cairn.avm2.player.net;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.amf.Amf;
import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.session.Urls;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.ErrorObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An instance of LocalConnection. It reaches the others of the same playing, and no further. */
public class LocalConnection extends Dispatcher {
  private static final int LONGEST_MESSAGE = 40 << 10;
  private static final List<String> RESERVED =
      List.of("send", "connect", "close", "allowDomain", "allowInsecureDomain", "domain");

  private record Listening(Map<String, LocalConnection> byName) {}

  private @Nullable String name;

  public LocalConnection(Traits traits) {
    super(traits);
  }

  private Map<String, LocalConnection> listening() {
    Listening all = avm().state(Listening.class);
    if (all == null) {
      all = new Listening(new HashMap<>());
      avm().setState(Listening.class, all);
    }
    return all.byName();
  }

  public final String getDomain() {
    String host = Urls.host(Session.of(avm()).url);
    return host.isEmpty() ? "localhost" : host;
  }

  private static String given(@Nullable String text, String parameter) {
    if (Errors.nonNull(text, parameter).isEmpty()) {
      throw Errors.argumentError(2085, parameter);
    }
    return Objects.requireNonNull(text);
  }

  private String fullName(@Nullable String connection) {
    String text = given(connection, "connectionName");
    boolean isFull = text.startsWith("_") || text.contains(":");
    return Texts.lowerCase(avm(), isFull ? text : getDomain() + ":" + text);
  }

  public final void connect(@Nullable String connection) {
    String full = fullName(connection);
    if (String.valueOf(connection).contains(":")) {
      throw Errors.argumentError(2004);
    }
    if (name != null || listening().putIfAbsent(full, this) != null) {
      throw Errors.argumentError(2082);
    }
    name = full;
  }

  public final void close() {
    if (name == null) {
      throw Errors.argumentError(2083);
    }
    listening().remove(name);
    name = null;
  }

  /** The arguments travel as AMF, so the receiver gets copies. */
  public final void send(
      @Nullable String connection, @Nullable String method, @Nullable Object[] arguments) {
    String full = fullName(connection);
    String called = given(method, "methodName");
    if (RESERVED.contains(called)) {
      throw Errors.argumentError(2004);
    }
    ByteArrayObject message = ByteArrayObject.empty(avm());
    Amf.writeObject(message, avm().newArray(arguments.clone()));
    if (message.getLength() > LONGEST_MESSAGE) {
      throw Errors.argumentError(2084);
    }
    message.setPosition(0);
    Session.of(avm())
        .later(
            () -> {
              LocalConnection receiver = listening().get(full);
              Events.send(
                  this, "StatusEvent", "status", null, receiver == null ? "error" : "status");
              if (receiver != null && Amf.readObject(message) instanceof ArrayObject copies) {
                receiver.receive(called, copies.toArray());
              }
            });
  }

  private void receive(String method, @Nullable Object[] arguments) {
    try {
      ((ScriptObject) Connections.getClient(this)).invoke(method, arguments);
    } catch (AvmError error) {
      if (!hasEventListener("asyncError")) {
        throw error;
      }
      String text = Errors.message(2095, "flash.net.LocalConnection", method);
      Object cause = error.value(avm()) instanceof ErrorObject object ? object : null;
      Events.send(this, "AsyncErrorEvent", "asyncError", text, cause);
    }
  }
}
