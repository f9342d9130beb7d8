package dev.cairn.ngs.library;

import dev.cairn.ngs.io.StandardStream;
import dev.cairn.ngs.io.Stream;
import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.JsString;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An instance of {@code File}: a path, and a stream while it is open. */
final class FileValue extends Builtin {
  private static final Set<String> MODES = Set.of("rb", "wb", "ab", "r+b", "w+b", "a+b");

  private final FileClass type;
  private final Builtins builtins;
  private final String path;
  private @Nullable Stream stream;

  FileValue(FileClass type, String path, @Nullable Stream stream) {
    super(type);
    this.type = type;
    this.builtins = type.builtins;
    this.path = path;
    this.stream = stream;
  }

  @Override
  protected @Nullable Object get(String property) {
    return switch (property) {
      case "autoFlush" -> opened(property).autoFlush;
      case "bufferSize" -> opened(property).bufferSize;
      default -> null;
    };
  }

  @Override
  protected boolean set(String property, Object value) {
    switch (property) {
      case "autoFlush" -> opened(property).autoFlush = expect(Boolean.class, property, value);
      case "bufferSize" -> opened(property).bufferSize = expect(Integer.class, property, value);
      default -> {
        return false;
      }
    }
    return true;
  }

  private Stream opened(String property) {
    if (stream == null) {
      throw propertyError(property, "the stream is not opened");
    }
    return stream;
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    Stream open = stream;
    try {
      return switch (call.name) {
        case "readByte" -> open == null ? -1 : open.readByte();
        case "open" -> open(call.expect(1));
        case "close" -> open != null && close(open);
        case "read" -> read(open, call.expect(1));
        case "write", "writeln" -> write(open, call.expect(1).string(0), call.name);
        case "writeByte" -> writeByte(open, call.expect(1).integer(0));
        case "ungetByte" -> pushBack(open, call.expect(1).integer(0));
        case "setPosition" -> seek(open, call.expect(1, 2).integer(0), call.get(1));
        default -> invokeWithoutArguments(open, call);
      };
    } catch (IOException e) {
      boolean failed = open == null ? builtins.failed(e) : builtins.failed(open, e);
      return switch (call.name) {
        case "readByte", "getPosition", "getLength" -> -1;
        case "read", "readln" -> JsString.ofLength(realm, 0);
        default -> failed;
      };
    }
  }

  private @Nullable Object invokeWithoutArguments(@Nullable Stream open, Arguments call)
      throws IOException {
    switch (call.name) {
      case "readln", "eof", "flush", "exists", "error", "clearError" -> call.expect(0);
      case "getPosition", "getLength", "toString" -> call.expect(0);
      default -> {
        return type.invoke(call);
      }
    }
    return switch (call.name) {
      case "readln" -> open == null ? false : readLine(open);
      case "eof" -> open != null && open.isAtEnd();
      case "flush" -> open != null && builtins.flush(open);
      case "exists" -> open != null || builtins.useFiles().stat(path, true).length > 0;
      case "error" -> open == null ? -1 : open.error;
      case "clearError" -> open != null && clearError(open);
      case "getPosition" -> open == null ? -1 : (int) open.position();
      case "getLength" -> open == null ? -1 : (int) open.length();
      default -> JsString.of(realm, path);
    };
  }

  private boolean open(Arguments call) throws IOException {
    String given = call.text(0);
    if (given.isEmpty() || given.length() > 3) {
      throw call.wrongType();
    }
    String mode = given.endsWith("b") ? given : given + "b";
    if (!MODES.contains(mode)) {
      throw call.error("illegal open mode \"" + mode + "\"");
    } else if (stream != null) {
      return false;
    }
    stream = builtins.useFiles().open(path, mode.charAt(0), mode.charAt(1) == '+');
    return true;
  }

  private boolean close(Stream open) throws IOException {
    stream = null;
    if (!(open instanceof StandardStream)) {
      builtins.useFiles().close(open);
    }
    return true;
  }

  private Object read(@Nullable Stream open, Arguments call) throws IOException {
    int count = call.integer(0);
    if (count < 0) {
      throw call.wrongType();
    } else if (open == null) {
      return false;
    }
    JsString bytes = JsString.ofLength(realm, 0);
    open.read(realm, bytes, count);
    return bytes;
  }

  private Object readLine(Stream open) throws IOException {
    JsString line = JsString.ofLength(realm, 0);
    open.readLine(realm, line);
    return line;
  }

  private boolean write(@Nullable Stream open, JsString text, String method) {
    return open != null
        && builtins.write(open, text.bytes(), text.length())
        && (method.equals("write") || builtins.write(open, TextFunction.LINE_FEED, 1));
  }

  private boolean writeByte(@Nullable Stream open, int b) {
    return open != null && builtins.write(open, new byte[] {(byte) b}, 1);
  }

  private boolean pushBack(@Nullable Stream open, int b) {
    if (open != null) {
      open.pushBack(realm, b);
    }
    return open != null;
  }

  private static boolean clearError(Stream open) {
    open.error = 0;
    return true;
  }

  private static boolean seek(@Nullable Stream open, int offset, Object whence) throws IOException {
    if (open != null) {
      long origin = whence.equals(1) ? open.position() : whence.equals(2) ? open.length() : 0;
      open.seek(origin + offset);
    }
    return open != null;
  }
}
