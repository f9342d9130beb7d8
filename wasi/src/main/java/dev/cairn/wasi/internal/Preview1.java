package dev.cairn.wasi.internal;

import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.WasiExitException;
import dev.cairn.wasm.HostModule;
import java.io.IOException;

/** One instance's preview 1, for a host that adds functions of its own on the same state. */
public interface Preview1 extends HostModule.Session {
  static Preview1 open(Wasi wasi) {
    return (Preview1) wasi.open();
  }

  Settings settings();

  /** The descriptors that the {@code fd_} functions use. */
  DescriptorTable descriptors();

  /** What {@code clock_time_get} tells, in nanoseconds. */
  long now(int clockId) throws IOException;

  /** What {@code proc_exit} throws. */
  WasiExitException exit(int status);
}
