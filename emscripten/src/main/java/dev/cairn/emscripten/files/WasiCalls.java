package dev.cairn.emscripten.files;

import dev.cairn.core.files.Errno;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.wasm.WasmFunction;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The functions of WASI that Emscripten's C library cannot take as they are: those with an i64,
 * which may be legalised, and seeking, which it does on directories too.
 */
public final class WasiCalls implements Family {
  public static final String FORMS =
      """
      fd_seek iijii
      fd_pread iiiiji
      fd_pwrite iiiiji
      clock_time_get iiji
      """;

  private final Guest guest;
  private final DescriptorCalls descriptors;
  private final Map<String, WasmFunction> originals = new HashMap<>();

  public WasiCalls(Guest guest) {
    this.guest = guest;
    this.descriptors = new DescriptorCalls(guest);
  }

  @Override
  public long call(String name, long[] a) {
    try {
      if (name.equals("fd_seek") && descriptors.seekDirectory(a[0], a[1], a[2], a[3])) {
        return 0;
      }
    } catch (IOException e) {
      return Errno.of(e).code;
    }
    WasmFunction original = originals.get(name);
    if (original == null) {
      original = guest.instance().wrap(Objects.requireNonNull(guest.wasi.function(name)));
      originals.put(name, original);
    }
    return original.callRaw(a);
  }
}
