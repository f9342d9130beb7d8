package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.ClassInfo;
import dev.cairn.avm2.format.TraitInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Labels for the classes and methods of a file, after the names that they are defined under. */
final class DefinitionLabels {
  private final PoolPrinter pool;
  private final LabelMaker methodLabels = new LabelMaker();
  private final List<String> classes = new ArrayList<>();
  private final Map<Integer, String> methods = new HashMap<>();

  DefinitionLabels(AbcFile file, PoolPrinter pool) {
    this.pool = pool;
    LabelMaker classLabels = new LabelMaker();
    for (ClassInfo type : file.classes()) {
      String name = pool.localName(type.name());
      classes.add(classLabels.make(name));
      label(type.constructor(), name, "constructor");
      label(type.staticInitializer(), name, "initializer");
      label(name, type.instanceTraits());
      label(name, type.staticTraits());
    }
    for (int i = 0; i < file.scripts().size(); i++) {
      label(file.scripts().get(i).initializer(), "script" + i);
      label("", file.scripts().get(i).traits());
    }
    for (int i = 0; i < file.methods().size(); i++) {
      label(i, "function" + i);
    }
  }

  String ofMethod(int index) {
    String label = methods.get(index);
    return label != null ? label : PoolPrinter.raw(index);
  }

  String ofClass(int index) {
    return index >= 0 && index < classes.size() ? classes.get(index) : PoolPrinter.raw(index);
  }

  private void label(String owner, List<TraitInfo> traits) {
    for (TraitInfo trait : traits) {
      if (trait.kind().isMethod()) {
        String role = trait.kind() == TraitInfo.Kind.METHOD ? "" : Keywords.of(trait.kind());
        label(trait.index(), owner, pool.localName(trait.name()), role);
      }
    }
  }

  private void label(int method, String... parts) {
    methods.computeIfAbsent(method, unused -> methodLabels.make(parts));
  }
}
