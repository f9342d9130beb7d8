package dev.cairn.avm2.text;

import dev.cairn.avm2.format.DefaultValue;
import dev.cairn.avm2.format.MetadataInfo;
import dev.cairn.avm2.format.TraitInfo;
import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.List;

/** Reads traits, and the metadata before them. */
final class TraitParser {
  final List<MetadataInfo> metadata = new ArrayList<>();

  private final Scanner in;
  private final ConstantParser constants;
  private final Symbols methods;
  private final Symbols classes;

  TraitParser(Scanner in, ConstantParser constants, Symbols methods, Symbols classes) {
    this.in = in;
    this.constants = constants;
    this.methods = methods;
    this.classes = classes;
  }

  /** Reads the lines of metadata that are next, if any. */
  int[] annotations() {
    IntList indexes = new IntList();
    while (in.skip("[")) {
      indexes.add(metadata.size());
      metadata.add(annotation());
      in.nextLine();
    }
    return indexes.toArray();
  }

  private MetadataInfo annotation() {
    in.countEntry();
    int name = constants.pool.optionalString(in.identifier("the name of the metadata"));
    IntList keys = new IntList();
    IntList values = new IntList();
    while (!in.skip("]")) {
      if (!keys.isEmpty()) {
        in.expect(",");
      }
      String first = in.identifier("a key or a value");
      boolean keyed = in.skip("=");
      keys.add(keyed ? constants.pool.optionalString(first) : 0);
      values.add(constants.pool.optionalString(keyed ? in.string() : first));
    }
    return new MetadataInfo(name, keys.toArray(), values.toArray());
  }

  TraitInfo trait(int[] annotations) {
    in.countEntry();
    TraitInfo.Kind kind = in.keyword(Keywords.TRAIT_KINDS, "a trait or 'end'");
    int name = constants.definedName();
    int index;
    DefaultValue value = DefaultValue.NONE;
    if (kind.isVariable()) {
      index = in.skipColon() ? constants.name() : 0;
      value = in.skip("=") ? constants.value() : value;
    } else {
      index = kind.isMethod() ? methods.use() : classes.use();
    }
    int flags = in.flags(Keywords.TRAIT_FLAGS);
    int id = in.skipWord("id") ? in.u30() : 0;
    flags |= in.flags(Keywords.TRAIT_FLAGS);
    return new TraitInfo(name, kind, flags, id, index, value, annotations);
  }
}
