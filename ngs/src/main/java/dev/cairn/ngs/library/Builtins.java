package dev.cairn.ngs.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.core.files.BlockingInput;
import dev.cairn.core.files.Budget;
import dev.cairn.ngs.io.Errno;
import dev.cairn.ngs.io.GuestFiles;
import dev.cairn.ngs.io.StandardStream;
import dev.cairn.ngs.io.Stream;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.Callable;
import dev.cairn.ngs.runtime.Library;
import dev.cairn.ngs.runtime.Realm;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The built-ins of one guest, and the state that they share. */
public final class Builtins implements Library {
  final Realm realm;
  final Services services;
  final Stream stdout;
  final Stream stderr;

  /** The number of the latest failure. */
  int errno;

  private final Map<String, Object> made = new HashMap<>();
  private @Nullable GuestFiles files;

  public Builtins(Realm realm, Services services) {
    this.realm = realm;
    this.services = services;
    this.stdout = new StandardStream(null, services.stdout());
    this.stderr = new StandardStream(null, services.stderr());
  }

  @Override
  public @Nullable Object predefined(String name) {
    Object value = made.get(name);
    if (value == null) {
      value = make(name);
      if (value != null) {
        made.put(name, value);
      }
    }
    return value;
  }

  private @Nullable Object make(String name) {
    return switch (name) {
      case "NaN" -> Double.valueOf(Double.NaN);
      case "Infinity" -> Double.valueOf(Double.POSITIVE_INFINITY);
      case "Array" -> new ArrayClass(realm);
      case "Boolean" -> new BooleanClass(realm);
      case "Date" -> new DateClass(realm, services.clock());
      case "Directory" -> new DirectoryClass(this);
      case "File" -> new FileClass(this);
      case "Function" -> new FunctionClass(realm);
      case "Math" -> new MathObject(realm);
      case "Number" -> new NumberClass(realm);
      case "Object" -> new ObjectClass(realm);
      case "RegExp" -> new RegExpClass(realm);
      case "String" -> new StringClass(realm);
      case "System" -> new SystemObject(this);
      case "VM" -> new VmObject(this);
      case "MakeTime", "MakeDay", "MakeDate", "TimeClip" -> new TimeFunction(realm, name);
      case "eval", "load", "loadClass", "callMethod" -> new CodeFunction(this, name);
      case "print", "debug", "error", "escape", "unescape" -> new TextFunction(this, name);
      case "parseInt", "parseFloat", "int", "float", "isInt", "isFloat", "isNaN", "isFinite" ->
          new NumberFunction(realm, name);
      default -> null;
    };
  }

  <T extends Builtin> T builtin(String name, Class<T> type) {
    return type.cast(Objects.requireNonNull(predefined(name)));
  }

  @Override
  public Callable shortcut(String method, Callable full) {
    return Shortcuts.of(realm, method, full);
  }

  @Override
  public Builtin pattern(String source, int flags) {
    return new RegExp(builtin("RegExp", RegExpClass.class), source, flags, true);
  }

  @Override
  public void warn(String line) {
    byte[] bytes = (line + "\n").getBytes(ISO_8859_1);
    write(stderr, bytes, bytes.length);
  }

  Stream openStdin() {
    return new StandardStream(new BlockingInput(services.stdin()).stoppedBy(realm.meter), null);
  }

  GuestFiles files() {
    if (files == null) {
      files = new GuestFiles(services.grants(), Budget.of(realm.meter));
    }
    return files;
  }

  /** Returns whether the bytes were taken. */
  boolean write(Stream stream, byte[] bytes, int length) {
    realm.work(length);
    try {
      stream.write(bytes, length);
    } catch (IOException e) {
      return failed(stream, e);
    }
    return !stream.autoFlush || flush(stream);
  }

  boolean flush(Stream stream) {
    try {
      stream.flush();
      return true;
    } catch (IOException e) {
      return failed(stream, e);
    }
  }

  /** Notes a failure for {@code System.errno}, and returns what a failed call does. */
  boolean failed(IOException e) {
    errno = Errno.of(e);
    return false;
  }

  boolean failed(Stream stream, IOException e) {
    stream.error = Errno.of(e);
    return failed(e);
  }

  /** Counts a call of the host's file system, which costs far more than an instruction. */
  GuestFiles useFiles() {
    realm.charge(1000);
    realm.pollIfLimited();
    return files();
  }

  /** A failure is the guest's to see, in the stream's {@code error()}, as that of a write is. */
  public void flushOutput() {
    flush(stdout);
    flush(stderr);
  }

  public void closeFiles() throws IOException {
    if (files != null) {
      files.closeAll();
    }
  }
}
