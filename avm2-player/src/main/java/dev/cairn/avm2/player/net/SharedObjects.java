package dev.cairn.avm2.player.net;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.amf.Amf;
import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The members of SharedObject. They last as long as the playing does, and nothing is written. */
public final class SharedObjects {
  private static final String FORBIDDEN = "~%&\\;:\"',<>?# ";

  /** What a file has besides its name and its data. */
  private static final int HEADER_BYTES = 22;

  private final Map<String, ScriptObject> byPath = new HashMap<>();

  private SharedObjects() {}

  public static ScriptObject getLocal(
      Avm avm, @Nullable String name, @Nullable String path, boolean isSecure) {
    String text = Texts.scanned(avm, name);
    if (name == null || text.isEmpty() || text.chars().anyMatch(c -> FORBIDDEN.indexOf(c) >= 0)) {
      throw Errors.of("Error", 2134);
    }
    SharedObjects all = avm.state(SharedObjects.class);
    if (all == null) {
      all = new SharedObjects();
      avm.setState(SharedObjects.class, all);
    }
    return all.byPath.computeIfAbsent(
        avm.counted((path != null ? path : Session.of(avm).callersUrl()) + "#" + name),
        unused -> {
          ScriptObject made = Kept.make(avm, "SharedObject");
          Kept.put(made, "name", name);
          return made;
        });
  }

  private static ScriptObject data(ScriptObject self) {
    return (ScriptObject) Objects.requireNonNull(Kept.get(self, "data"));
  }

  public static void clear(ScriptObject self) {
    Kept.put(self, "data", self.avm().newObject());
  }

  public static void setProperty(ScriptObject self, @Nullable String name, @Nullable Object value) {
    data(self).set(Errors.nonNull(name, "propertyName"), value);
  }

  public static int getSize(ScriptObject self) {
    ScriptObject data = data(self);
    ByteArrayObject bytes = ByteArrayObject.empty(self.avm());
    for (int at = data.nextIndex(0); at > 0; at = data.nextIndex(at)) {
      Amf.writeObject(bytes, Values.toString(data.nameAt(at)));
      Amf.writeObject(bytes, data.valueAt(at));
    }
    int named = Values.toString(Kept.get(self, "name")).length();
    return bytes.getLength() == 0 ? 0 : HEADER_BYTES + named + bytes.getLength();
  }
}
