package dev.cairn.ngs.library;

import dev.cairn.ngs.io.Errno;
import dev.cairn.ngs.io.Stream;
import dev.cairn.ngs.io.Utf8;
import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Special;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** {@code System}. It describes one machine, the same on every host. */
final class SystemObject extends Builtin {
  private final Builtins builtins;
  private final Map<String, FileValue> streams = new HashMap<>();

  SystemObject(Builtins builtins) {
    super(builtins.realm, "System");
    this.builtins = builtins;
  }

  @Override
  protected @Nullable Object get(String property) {
    return switch (property) {
      case "bits" -> 32;
      case "canonicalHost" -> JsString.constant("jvm-cairn-none");
      case "canonicalHostCPU" -> JsString.constant("jvm");
      case "canonicalHostVendor" -> JsString.constant("cairn");
      case "canonicalHostOS" -> JsString.constant("none");
      case "errno" -> builtins.errno;
      case "lineBreakSequence" -> JsString.constant("\n");
      case "stdin", "stdout", "stderr" -> standardFile(property);
      default -> null;
    };
  }

  private FileValue standardFile(String which) {
    FileValue file = streams.get(which);
    if (file == null) {
      Stream stream =
          switch (which) {
            case "stdin" -> builtins.openStdin();
            case "stdout" -> builtins.stdout;
            default -> builtins.stderr;
          };
      file = new FileValue(builtins.builtin("File", FileClass.class), which, stream);
      streams.put(which, file);
    }
    return file;
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    try {
      return switch (call.name) {
        case "print" -> print(builtins.stdout, call);
        case "error" -> print(builtins.stderr, call);
        case "exit" -> throw new Exit(call.expect(1).integer(0));
        case "getenv" -> variable(call.expect(1).text(0));
        case "sleep" -> sleep(call.expect(1).integer(0) * 1_000_000_000L);
        case "usleep" -> sleep(call.expect(1).integer(0) * 1000L);
        case "strerror" -> JsString.of(realm, Errno.text(call.expect(1).integer(0)));
        case "getcwd" -> currentDirectory(call);
        case "chdir" -> changeDirectory(call.expect(1).text(0));
        case "system", "popen" -> throw call.error("Cairn does not start processes");
        default -> super.invoke(call);
      };
    } catch (IOException e) {
      return builtins.failed(e);
    }
  }

  private Object print(Stream stream, Arguments call) {
    for (int i = 0; i < call.count; i++) {
      JsString text = call.toJsString(i);
      builtins.write(stream, text.bytes(), text.length());
    }
    return Special.UNDEFINED;
  }

  private Object variable(String variable) {
    String value = builtins.services.environment().get(Utf8.toHost(variable));
    return value == null ? Special.UNDEFINED : JsString.of(realm, Utf8.toGuest(value));
  }

  private Object sleep(long nanos) {
    builtins.flush(builtins.stdout);
    long start = System.nanoTime();
    for (long left = nanos; left > 0; left = nanos - (System.nanoTime() - start)) {
      LockSupport.parkNanos(Math.min(left, realm.meter.nanosLeft()));
      realm.meter.poll();
    }
    return Special.UNDEFINED;
  }

  private Object currentDirectory(Arguments call) throws IOException {
    call.expect(0);
    return JsString.of(realm, builtins.files().currentDirectory());
  }

  private Object changeDirectory(String path) throws IOException {
    builtins.useFiles().changeDirectory(path);
    return true;
  }
}
