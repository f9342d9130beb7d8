package dev.cairn.avm2.library.bytes;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Traits;
import java.util.HashMap;
import java.util.Map;

/** The files that movies embed. Each is the first content of a subclass of ByteArray. */
public final class EmbeddedData {
  private final Map<String, byte[]> byClass = new HashMap<>();

  private EmbeddedData() {}

  /**
   * Adds a movie's files, by the names of their classes. Of two with one name, the earlier wins.
   */
  public static void link(Avm avm, Map<String, byte[]> files) {
    EmbeddedData data = avm.state(EmbeddedData.class);
    if (data == null) {
      data = new EmbeddedData();
      avm.setState(EmbeddedData.class, data);
    }
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      data.byClass.putIfAbsent(file.getKey().replace("::", "."), file.getValue());
    }
  }

  /** Gives a new ByteArray the file of its class, or of the nearest base class that has one. */
  static void fill(ByteCursor bytes) {
    EmbeddedData data = bytes.avm().state(EmbeddedData.class);
    for (Traits type = bytes.traits; data != null && type != null; type = type.base) {
      byte[] file = type.isBuiltin() ? null : data.byClass.get(type.toString());
      if (file != null) {
        bytes.write(file, 0, file.length);
        bytes.setPosition(0);
        return;
      }
    }
  }
}
