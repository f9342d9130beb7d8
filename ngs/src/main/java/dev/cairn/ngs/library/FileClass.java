package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsString;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** {@code File}, and its methods that take a path. A failure gives false and sets the errno. */
final class FileClass extends Builtin {
  final Builtins builtins;

  FileClass(Builtins builtins) {
    super(builtins.realm, "File");
    this.builtins = builtins;
  }

  @Override
  protected Object construct(Arguments call) {
    return new FileValue(this, call.expect(1).keptText(0), null);
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    try {
      return switch (call.name) {
        case "byteToString" -> byteToString(call.expect(1).get(0));
        case "stringToByte" ->
            call.expect(1).get(0) instanceof JsString text && text.length() > 0 ? text.at(0) : 0;
        case "stat", "lstat" ->
            JsArray.of(
                realm, builtins.useFiles().stat(call.expect(1).text(0), call.name.equals("stat")));
        case "chmod" -> {
          builtins.useFiles().chmod(call.expect(2).text(0), call.integer(1));
          yield true;
        }
        case "remove" -> {
          builtins.useFiles().remove(call.expect(1).text(0));
          yield true;
        }
        case "rename" -> {
          builtins.useFiles().rename(call.expect(2).text(0), call.text(1));
          yield true;
        }
        default -> super.invoke(call);
      };
    } catch (IOException e) {
      return builtins.failed(e);
    }
  }

  private JsString byteToString(Object value) {
    if (value instanceof Integer b && b >= 0 && b <= 255) {
      return JsString.copyOf(realm, new byte[] {b.byteValue()}, 0, 1);
    }
    return JsString.ofLength(realm, 0);
  }
}
