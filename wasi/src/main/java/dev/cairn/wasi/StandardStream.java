package dev.cairn.wasi;

import dev.cairn.core.internal.BlockingInput;
import dev.cairn.wasm.Caller;
import java.io.IOException;
import java.io.OutputStream;

/** Standard input, output or error. The stream is the host's, and is never closed. */
final class StandardStream extends Descriptor {
  private final Settings settings;

  StandardStream(int number, Settings settings) {
    super(number, Rights.STREAM | (number == 0 ? Rights.FD_READ : Rights.FD_WRITE), 0);
    this.settings = settings;
  }

  BlockingInput input() {
    return settings.stdin();
  }

  private OutputStream output() {
    return origin == 1 ? settings.stdout() : settings.stderr();
  }

  @Override
  int type() {
    return (settings.terminals() >> origin & 1) != 0 ? Stat.CHARACTER_DEVICE : Stat.UNKNOWN;
  }

  @Override
  Stat stat() {
    return new Stat(0, origin + 1L, type(), 1, 0, 0, 0, 0);
  }

  @Override
  int read(Guest guest, byte[] bytes, int length) throws IOException {
    Caller caller = guest.caller();
    if ((flags & NONBLOCK) != 0 && !input().await(0)) {
      throw Errno.AGAIN.failure();
    }
    while (caller.limits().interruptible() && !input().await(caller.nanosLeft())) {
      caller.checkLimits();
    }
    return Math.max(0, input().read(bytes, 0, length));
  }

  @Override
  void write(byte[] bytes, int length) throws IOException {
    output().write(bytes, 0, length);
  }

  @Override
  void flush() throws IOException {
    output().flush();
  }
}
