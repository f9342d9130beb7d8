package dev.cairn.wasi.internal;

import dev.cairn.core.CairnException;
import dev.cairn.wasm.HostModule;
import java.io.IOException;

/** One instance's preview 1, for a host that adds functions of its own on the same state. */
public interface Preview1 extends HostModule.Session {
  /** Takes a {@code Wasi}. */
  static Preview1 open(HostModule wasi) {
    return (Preview1) wasi.open();
  }

  Settings settings();

  /** The descriptors that the {@code fd_} functions use. */
  DescriptorTable descriptors();

  /** What {@code clock_time_get} tells, in nanoseconds. */
  long now(int clockId) throws IOException;

  /** What {@code proc_exit} throws. */
  CairnException exit(int status);
}
