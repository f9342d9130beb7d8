package dev.cairn.component.wasi.http;

import dev.cairn.component.value.Result;
import dev.cairn.component.wasi.io.Arguments;
import dev.cairn.component.wasi.io.Callee;
import dev.cairn.component.wasi.io.Pollable;
import dev.cairn.component.wasi.io.Refusal;
import dev.cairn.component.wasi.io.Source;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code incoming-body}, with its stream and its trailers. */
final class IncomingBody implements Callee, AutoCloseable {
  private final HttpHost host;
  private final Body body;
  private final Runnable whenDropped;
  private boolean streamed;
  private int users = 1;

  IncomingBody(HttpHost host, Body body, Runnable whenDropped) {
    this.host = host;
    this.body = body;
    this.whenDropped = whenDropped;
  }

  @Override
  public Object call(String name, Arguments arguments) {
    if (streamed) {
      throw new Refusal(null);
    }
    streamed = true;
    users++;
    return new Reading();
  }

  /** {@code [static]incoming-body.finish}, which takes this resource's place. */
  Callee finish() {
    return new Trailers();
  }

  @Override
  public void close() {
    if (--users == 0) {
      body.abandon();
      whenDropped.run();
    }
  }

  private final class Reading extends Source implements AutoCloseable {
    Reading() {
      super(host.poller);
    }

    @Override
    protected int take(byte[] buffer, int most) throws IOException {
      return body.take(buffer, most);
    }

    @Override
    protected Object codeOf(IOException failure) {
      return HttpFailure.codeOf(failure);
    }

    @Override
    protected boolean hasNews() {
      return body.hasNews();
    }

    @Override
    public void close() {
      IncomingBody.this.close();
    }
  }

  /** {@code future-trailers}. The rest of the body is passed over to reach them. */
  private final class Trailers implements Callee, Pollable, AutoCloseable {
    private boolean taken;

    @Override
    public boolean isReady() {
      return body.skip();
    }

    @Override
    public Object call(String name, Arguments arguments) {
      if (name.equals("subscribe")) {
        return host.poller.subscribe(this);
      }
      if (taken || !isReady()) {
        return taken ? Optional.of(Result.err()) : Optional.empty();
      }
      taken = true;
      try {
        List<Map.Entry<String, String>> fields = body.trailers();
        Optional<Fields> trailers =
            fields.isEmpty()
                ? Optional.empty()
                : Optional.of(new Fields(host.allowance, fields, false));
        return Optional.of(Result.ok(Result.ok(trailers)));
      } catch (HttpFailure failure) {
        return Optional.of(Result.ok(Result.err(failure.code())));
      }
    }

    @Override
    public void close() {
      IncomingBody.this.close();
    }
  }
}
