package dev.cairn.component.wasi.net;

import dev.cairn.component.wasi.io.Poller;
import dev.cairn.component.wasi.io.Sink;
import dev.cairn.component.wasi.io.Source;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** The two streams of a connected socket. It closes once they and the socket are all dropped. */
final class TcpConnection implements Poller.Chore {
  private final NetworkHost host;
  private final SocketChannel channel;
  private final InetSocketAddress remote;

  /** What the guest wrote and the system had no room for. */
  private ByteBuffer unsent = ByteBuffer.allocate(0);

  private @Nullable IOException sendFailure;
  private boolean receives = true;
  private boolean sends = true;
  private int users = 3;

  TcpConnection(NetworkHost host, SocketChannel channel) throws IOException {
    this.host = host;
    this.channel = channel;
    this.remote = (InetSocketAddress) channel.getRemoteAddress();
    // WASI has no way to ask for it, and guests write small pieces.
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
  }

  InetSocketAddress remote() {
    return remote;
  }

  Source source() {
    return new Receiving();
  }

  Sink sink() {
    return new Sending();
  }

  void shutDown(boolean receiving, boolean sending) {
    receives &= !receiving;
    sends &= !sending;
    advance();
  }

  void release() {
    users--;
    advance();
  }

  private void advance() {
    if (!isReady()) {
      host.poller.add(this);
    }
  }

  /** Sends what it can. Shutting down and closing wait for the rest. */
  @Override
  public boolean isReady() {
    try {
      if (sendFailure == null && unsent.hasRemaining()) {
        channel.write(unsent);
        if (unsent.hasRemaining()) {
          return false;
        }
      }
      if (!sends && sendFailure == null) {
        channel.shutdownOutput();
      }
    } catch (IOException e) {
      sendFailure = e;
    }
    if (users == 0) {
      // A pollable may keep this object, which no limit counts any more.
      unsent = ByteBuffer.allocate(0);
      host.close(channel);
    }
    return true;
  }

  @Override
  public void prepare(Poller poller) {
    poller.awaitChannel(channel, SelectionKey.OP_WRITE);
  }

  private final class Receiving extends Source implements AutoCloseable {
    /** Readiness is found out by reading one byte ahead. */
    private final ByteBuffer ahead = ByteBuffer.allocate(1);

    private boolean ended;
    private @Nullable IOException failure;

    Receiving() {
      super(host.poller);
    }

    private void fill(ByteBuffer buffer) {
      try {
        ended = ended || (failure == null && channel.read(buffer) < 0);
      } catch (IOException e) {
        failure = e;
      }
    }

    @Override
    protected int take(byte[] bytes, int most) throws IOException {
      if (!receives || most == 0) {
        return receives && (!ended || ahead.position() > 0) ? 0 : END;
      }
      ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, most).put(ahead.flip());
      ahead.clear();
      fill(buffer);
      if (buffer.position() == 0 && failure != null) {
        throw failure;
      }
      return buffer.position() == 0 && ended ? END : buffer.position();
    }

    @Override
    protected Object codeOf(IOException cause) {
      return Addresses.code(cause);
    }

    @Override
    protected boolean hasNews() {
      if (receives && ahead.hasRemaining()) {
        fill(ahead);
      }
      return !receives || ended || failure != null || !ahead.hasRemaining();
    }

    @Override
    public void prepare(Poller waiting) {
      waiting.awaitChannel(channel, SelectionKey.OP_READ);
    }

    @Override
    public void close() {
      receives = false;
      release();
    }
  }

  private final class Sending extends Sink implements AutoCloseable {
    Sending() {
      super(host.poller);
    }

    @Override
    protected int room() throws IOException {
      boolean drained = TcpConnection.this.isReady();
      if (sendFailure != null && sends) {
        throw sendFailure;
      }
      return !sends ? CLOSED : drained ? PERMIT : 0;
    }

    @Override
    protected void put(byte[] bytes, int offset, int length) throws IOException {
      unsent = ByteBuffer.wrap(bytes, offset, length);
      advance();
      // The array is not ours to keep.
      unsent = ByteBuffer.allocate(unsent.remaining()).put(unsent).flip();
      room();
    }

    @Override
    protected Object codeOf(IOException cause) {
      return Addresses.code(cause);
    }

    @Override
    public void prepare(Poller waiting) {
      TcpConnection.this.prepare(waiting);
    }

    @Override
    public void close() {
      release();
    }
  }
}
