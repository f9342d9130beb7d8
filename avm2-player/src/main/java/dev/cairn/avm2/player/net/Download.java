package dev.cairn.avm2.player.net;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.library.events.Dispatcher;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.session.Events;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instance of URLLoader or of URLStream. The whole file arrives at the end of the frame. */
public class Download extends Dispatcher {
  static final int STREAM_ERROR = 2032;

  public @Nullable Object data = Undefined.VALUE;
  public @Nullable String dataFormat = "text";
  public int bytesLoaded;
  public int bytesTotal;

  /** Stands for the request that is open. An answer to any other is dropped. */
  private @Nullable Object ticket;

  private boolean isConnected;

  public Download(Traits traits) {
    super(traits);
  }

  public final void initLoader(@Nullable ScriptObject request) {
    if (request != null) {
      load(request);
    }
  }

  public final void load(@Nullable ScriptObject request) {
    String url = Requests.urlOf(request);
    Object mine = new Object();
    ticket = mine;
    isConnected = true;
    Session.of(avm()).later(() -> answer(url, mine));
  }

  private void answer(String url, Object mine) {
    if (ticket != mine) {
      return;
    }
    Session session = Session.of(avm());
    byte[] bytes = session.files.read(url);
    List<Runnable> steps =
        bytes == null
            ? List.of(
                () -> receive(new byte[0]),
                () -> Events.send(this, "HTTPStatusEvent", "httpStatus", 0),
                () ->
                    Events.ioError(
                        this,
                        STREAM_ERROR,
                        "Error #2032: Stream Error",
                        ". URL: " + session.files.resolve(url)))
            : List.of(
                () -> Events.send(this, "open"),
                () -> receive(bytes),
                () -> Events.progress(this, bytes.length, bytes.length),
                () -> Events.send(this, "HTTPStatusEvent", "httpStatus", 0),
                () -> Events.send(this, "complete"));
    for (int i = 0; i < steps.size() && ticket == mine; i++) {
      steps.get(i).run();
    }
  }

  private void receive(byte[] bytes) {
    bytesLoaded = bytes.length;
    bytesTotal = bytes.length;
    ByteArrayObject content = ByteArrayObject.of(avm(), bytes);
    if (Kept.get(this, "buffer") instanceof ByteArrayObject old) {
      content.isLittleEndian = old.isLittleEndian;
      content.setObjectEncoding(old.getObjectEncoding());
      Kept.put(this, "buffer", content);
    } else if ("binary".equals(dataFormat)) {
      data = content;
    } else if (!"variables".equals(dataFormat)) {
      data = content.text();
    } else if (bytes.length > 0) {
      data = avm().construct("URLVariables", content.text());
    }
  }

  public final void close() {
    if (!isConnected) {
      throw Errors.of("IOError", 2029);
    }
    ticket = null;
    isConnected = false;
  }

  public final boolean getConnected() {
    return isConnected;
  }

  public final void initStream() {
    Kept.put(this, "buffer", ByteArrayObject.empty(avm()));
  }

  private ByteArrayObject buffer() {
    return (ByteArrayObject) Values.requireObject(Kept.get(this, "buffer"));
  }

  public final int getBytesAvailable() {
    return buffer().getBytesAvailable();
  }

  public final String getEndian() {
    return buffer().getEndian();
  }

  public final void setEndian(@Nullable String order) {
    buffer().setEndian(order);
  }

  public final int getObjectEncoding() {
    return buffer().getObjectEncoding();
  }

  public final void setObjectEncoding(int version) {
    buffer().setObjectEncoding(version);
  }
}
