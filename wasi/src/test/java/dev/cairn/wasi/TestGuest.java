package dev.cairn.wasi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.GuestText;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A guest that forwards each WASI function, so that a test can make the calls. */
final class TestGuest implements AutoCloseable {
  /** Where calls put their results. */
  static final int RESULT = 0;

  static final int BUFFER = 32768;
  static final int ROOT = 3;
  static final int FOLLOW = 1;
  static final int CREATE = 1;
  static final int DIRECTORY = 2;
  static final int EXCLUSIVE = 4;
  static final int TRUNCATE = 8;
  static final long READ_ONLY = Rights.ALL & ~Rights.CHANGE_CONTENT;
  static final WasmModule MODULE = WasmModule.load(Wat.assemble(text()));

  private static final int IOVEC = 128;
  private static final int STRINGS = 1024;

  final Instance instance;
  final Memory memory;

  TestGuest(Wasi.Builder wasi) {
    this(wasi, Limits.DEFAULT);
  }

  TestGuest(Wasi.Builder wasi, Limits limits) {
    this(MODULE.instantiate(imports(wasi), limits));
  }

  TestGuest(Instance instance) {
    this.instance = instance;
    this.memory = instance.memory();
  }

  static Imports imports(Wasi.Builder wasi) {
    return Imports.builder().add(wasi.build()).build();
  }

  static String text() {
    StringBuilder imports = new StringBuilder();
    StringBuilder exports = new StringBuilder();
    for (Function function : Function.values()) {
      String name = function.name().toLowerCase(Locale.ROOT);
      FunctionType type = function.type();
      StringBuilder signature = new StringBuilder();
      StringBuilder arguments = new StringBuilder();
      for (int i = 0; i < type.parameters().size(); i++) {
        signature.append("(param " + type.parameters().get(i) + ")");
        arguments.append(" local.get " + i);
      }
      signature.append(type.results().isEmpty() ? "" : "(result i32)");
      imports.append(
          "(import \"wasi_snapshot_preview1\" \"%s\" (func $%1$s %s))\n"
              .formatted(name, signature));
      exports.append(
          "(func (export \"%s\") %s%s call $%1$s)\n".formatted(name, signature, arguments));
    }
    return "(module " + imports + exports + "(memory (export \"memory\") 8))";
  }

  /** Returns the error's name, or "OK". A string argument stands for its address and length. */
  String call(String name, Object... arguments) {
    List<Long> values = new ArrayList<>();
    long next = STRINGS;
    for (Object argument : arguments) {
      if (argument instanceof String text) {
        byte[] bytes = GuestText.encode(text);
        memory.write(next, bytes);
        values.addAll(List.of(next, (long) bytes.length));
        next += bytes.length;
      } else {
        values.add(((Number) argument).longValue());
      }
    }
    List<ValueType> types = instance.function(name).type().parameters();
    Object[] typed = new Object[values.size()];
    for (int i = 0; i < typed.length; i++) {
      typed[i] =
          types.get(i).equals(ValueType.I32) ? (Object) values.get(i).intValue() : values.get(i);
    }
    int code = (Integer) instance.function(name).call(typed).get(0);
    return Arrays.stream(Errno.values())
        .filter(e -> e.code == code)
        .map(Errno::name)
        .findFirst()
        .orElse(code == 0 ? "OK" : "errno " + code);
  }

  /** Makes a call that must succeed. */
  void ok(String name, Object... arguments) {
    assertThat(call(name, arguments)).as("%s%s", name, Arrays.toString(arguments)).isEqualTo("OK");
  }

  int result() {
    return memory.readInt(RESULT);
  }

  String tryOpen(int directory, String path, int openFlags, long rights) {
    return call("path_open", directory, FOLLOW, path, openFlags, rights, Rights.ALL, 0, RESULT);
  }

  int open(int directory, String path, int openFlags, long rights) {
    assertThat(tryOpen(directory, path, openFlags, rights)).as("opening %s", path).isEqualTo("OK");
    return result();
  }

  int openWithFlags(String path, long rights, int flags) {
    ok("path_open", ROOT, 0, path, 0, rights, 0, flags, RESULT);
    return result();
  }

  /** Describes one buffer, and returns the address of the description. */
  int iovec(int address, int length) {
    memory.writeInt(IOVEC, address);
    memory.writeInt(IOVEC + 4, length);
    return IOVEC;
  }

  String tryWrite(int fd, String text) {
    return call("fd_write", fd, iovec(BUFFER, memory.writeString(BUFFER, text)), 1, RESULT);
  }

  void write(int fd, String text) {
    assertThat(tryWrite(fd, text)).isEqualTo("OK");
  }

  String read(int fd, int length) {
    ok("fd_read", fd, iovec(BUFFER, length), 1, RESULT);
    return memory.readString(BUFFER, result());
  }

  long size(int fd) {
    ok("fd_filestat_get", fd, RESULT);
    return memory.readLong(RESULT + 32);
  }

  @Override
  public void close() {
    instance.close();
  }
}
