package dev.cairn.avm2.library.bytes;

import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Traits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The files that movies embed. Each is the first content of a subclass of ByteArray. */
public final class EmbeddedData {
  @SuppressWarnings("ArrayRecordComponent")
  private record File(Domain domain, byte[] bytes) {}

  private final Map<String, List<File>> byClassName = new HashMap<>();

  private EmbeddedData() {}

  /** Links a file to the class that a domain knows by a name. Of two files, the earlier wins. */
  public static void link(Domain domain, String className, byte[] bytes) {
    EmbeddedData data = domain.avm.state(EmbeddedData.class);
    if (data == null) {
      data = new EmbeddedData();
      domain.avm.setState(EmbeddedData.class, data);
    }
    data.byClassName
        .computeIfAbsent(className.replace("::", "."), unused -> new ArrayList<>())
        .add(new File(domain, bytes));
  }

  /** Gives a new ByteArray the file of its class, or of the nearest base class that has one. */
  static void fill(ByteCursor bytes) {
    EmbeddedData data = bytes.avm().state(EmbeddedData.class);
    for (Traits type = bytes.traits; data != null && type != null; type = type.base) {
      for (File file : data.byClassName.getOrDefault(type.toString(), List.of())) {
        if (!type.isBuiltin() && file.domain().findType(Multiname.parse(type.toString())) == type) {
          bytes.write(file.bytes(), 0, file.bytes().length);
          bytes.setPosition(0);
          return;
        }
      }
    }
  }
}
