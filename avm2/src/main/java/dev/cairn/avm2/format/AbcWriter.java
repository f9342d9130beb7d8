package dev.cairn.avm2.format;

import dev.cairn.core.internal.LenientUtf8;
import java.util.List;

/** Encodes an ABC file. */
final class AbcWriter {
  private final AbcOutput out = new AbcOutput();

  private AbcWriter() {}

  static byte[] write(AbcFile file) {
    AbcWriter writer = new AbcWriter();
    writer.file(file);
    return writer.out.toByteArray();
  }

  private void file(AbcFile file) {
    out.u16le(file.minorVersion());
    out.u16le(file.majorVersion());
    pool(file.pool(), AbcFile.hasFloats(file.majorVersion(), file.minorVersion()));
    out.u32(file.methods().size());
    file.methods().forEach(this::method);
    out.u32(file.metadata().size());
    for (MetadataInfo entry : file.metadata()) {
      out.u32(entry.name());
      out.counted(entry.keys());
      out.u32s(entry.values());
    }
    out.u32(file.classes().size());
    file.classes().forEach(this::instanceSide);
    for (ClassInfo type : file.classes()) {
      out.u32(type.staticInitializer());
      traits(type.staticTraits());
    }
    out.u32(file.scripts().size());
    for (ScriptInfo script : file.scripts()) {
      out.u32(script.initializer());
      traits(script.traits());
    }
    out.u32(file.bodies().size());
    file.bodies().forEach(this::body);
  }

  private void pool(ConstantPool pool, boolean hasFloats) {
    integers(pool.ints());
    integers(pool.uints());
    tableSize(pool.doubles().length);
    for (int i = 1; i < pool.doubles().length; i++) {
      out.i64le(Double.doubleToRawLongBits(pool.doubles()[i]));
    }
    if (hasFloats) {
      tableSize(1);
    }
    for (String string : table(pool.strings())) {
      out.counted(LenientUtf8.encode(string));
    }
    for (NamespaceInfo namespace : table(pool.namespaces())) {
      out.u8(namespace.kind().code());
      out.u32(namespace.uri());
    }
    for (int[] set : table(pool.namespaceSets())) {
      out.counted(set);
    }
    table(pool.multinames()).forEach(this::multiname);
  }

  private void integers(int[] values) {
    tableSize(values.length);
    for (int i = 1; i < values.length; i++) {
      out.u32(values[i]);
    }
  }

  /** Writes a table's size, and returns the entries that the file holds. */
  private <T> List<T> table(List<T> entries) {
    tableSize(entries.size());
    return entries.subList(1, entries.size());
  }

  private void tableSize(int size) {
    out.u32(size == 1 ? 0 : size);
  }

  private void multiname(MultinameInfo name) {
    out.u8(name.kind().code(name.attribute()));
    switch (name.kind()) {
      case QNAME -> out.u32s(name.qualifier(), name.name());
      case RTQNAME -> out.u32(name.name());
      case RTQNAME_LATE -> {}
      case MULTINAME -> out.u32s(name.name(), name.qualifier());
      case MULTINAME_LATE -> out.u32(name.qualifier());
      case TYPE_NAME -> out.u32s(name.qualifier(), 1, name.name());
    }
  }

  private void method(MethodInfo method) {
    out.u32s(method.parameterTypes().length, method.returnType());
    out.u32s(method.parameterTypes());
    out.u32(method.name());
    out.u8(method.flags());
    if (method.has(MethodInfo.HAS_OPTIONAL)) {
      out.u32(method.defaults().size());
      for (DefaultValue value : method.defaults()) {
        out.u32(value.index());
        out.u8(value.kindCode());
      }
    }
    out.u32s(method.parameterNames());
  }

  private void instanceSide(ClassInfo type) {
    out.u32s(type.name(), type.superName());
    out.u8(type.flags());
    if (type.has(ClassInfo.HAS_PROTECTED_NAMESPACE)) {
      out.u32(type.protectedNamespace());
    }
    out.counted(type.interfaces());
    out.u32(type.constructor());
    traits(type.instanceTraits());
  }

  private void body(MethodBody body) {
    out.u32s(body.method(), body.maxStack(), body.localCount());
    out.u32s(body.initScopeDepth(), body.maxScopeDepth());
    out.counted(body.code());
    out.u32(body.exceptions().size());
    for (ExceptionInfo entry : body.exceptions()) {
      out.u32s(entry.from(), entry.to(), entry.target(), entry.type(), entry.variable());
    }
    traits(body.traits());
  }

  private void traits(List<TraitInfo> traits) {
    out.u32(traits.size());
    for (TraitInfo trait : traits) {
      boolean annotated = trait.metadata().length > 0;
      out.u32(trait.name());
      out.u8(trait.kind().code | trait.flags() | (annotated ? TraitInfo.HAS_METADATA : 0));
      out.u32s(trait.id(), trait.index());
      if (trait.kind().isVariable()) {
        out.u32(trait.value().index());
        if (trait.value().index() != 0) {
          out.u8(trait.value().kindCode());
        }
      }
      if (annotated) {
        out.counted(trait.metadata());
      }
    }
  }
}
