package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Special;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code Directory}. An open one is a list of its names, so a position is an index. */
final class DirectoryClass extends Builtin {
  private final Builtins builtins;

  DirectoryClass(Builtins builtins) {
    super(builtins.realm, "Directory");
    this.builtins = builtins;
  }

  @Override
  protected Object construct(Arguments call) {
    return new Listing(call.expect(1).keptText(0));
  }

  private final class Listing extends Builtin {
    private final String path;
    private @Nullable List<String> names;
    private int position;

    Listing(String path) {
      super(DirectoryClass.this);
      this.path = path;
    }

    @Override
    protected @Nullable Object invoke(Arguments call) {
      switch (call.name) {
        case "open", "close", "read", "rewind", "tell", "toString" -> call.expect(0);
        case "seek" -> call.expect(1).integer(0);
        default -> {
          return null;
        }
      }
      return switch (call.name) {
        case "open" -> names != null || list();
        case "toString" -> JsString.of(realm, path);
        case "close" -> {
          names = null;
          yield true;
        }
        default -> invokeOpen(call);
      };
    }

    private Object invokeOpen(Arguments call) {
      if (names == null) {
        throw call.error("directory is no opened");
      }
      switch (call.name) {
        case "read" -> {
          boolean more = position >= 0 && position < names.size();
          return more ? JsString.of(realm, names.get(position++)) : false;
        }
        case "tell" -> {
          return position;
        }
        case "seek" -> position = call.integer(0);
        default -> list();
      }
      return Special.UNDEFINED;
    }

    private boolean list() {
      try {
        position = 0;
        names = builtins.useFiles().list(path);
        for (String entry : names) {
          realm.allocateScattered(64L + entry.length());
        }
        return true;
      } catch (IOException e) {
        return builtins.failed(e);
      }
    }
  }
}
