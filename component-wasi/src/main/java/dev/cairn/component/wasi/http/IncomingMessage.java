package dev.cairn.component.wasi.http;

import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Refusal;
import java.util.List;
import java.util.Map;

/** {@code incoming-request} or {@code incoming-response}. */
final class IncomingMessage implements Callee, AutoCloseable {
  private final HttpHost host;

  /** What each of its plain getters returns. */
  private final Map<String, Object> properties;

  private final Fields headers;
  private final Body body;
  private final Runnable whenDropped;
  private boolean consumed;

  /** {@code whenDropped} runs when the guest can no longer read the body. */
  IncomingMessage(
      HttpHost host,
      Map<String, Object> properties,
      List<Map.Entry<String, String>> headers,
      Body body,
      Runnable whenDropped) {
    this.host = host;
    this.properties = properties;
    this.headers = new Fields(host.allowance, headers, false);
    this.body = body;
    this.whenDropped = whenDropped;
    body.wake(host.poller);
  }

  @Override
  public Object call(String name, Arguments arguments) {
    if (name.equals("consume")) {
      if (consumed) {
        throw new Refusal(null);
      }
      consumed = true;
      return new IncomingBody(host, body, whenDropped);
    }
    Object value = name.equals("headers") ? headers.view() : properties.get(name);
    if (value == null) {
      throw Callee.unknown(name);
    }
    return value;
  }

  @Override
  public void close() {
    headers.close();
    if (!consumed) {
      body.abandon();
      whenDropped.run();
    }
  }
}
