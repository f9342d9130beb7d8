package dev.cairn.avm2.format;

import static dev.cairn.avm2.format.AbcException.CLASS_RANGE;
import static dev.cairn.avm2.format.AbcException.CODE_LENGTH;
import static dev.cairn.avm2.format.AbcException.CORRUPT;
import static dev.cairn.avm2.format.AbcException.METHOD_RANGE;
import static dev.cairn.avm2.format.AbcException.POOL_KIND;
import static dev.cairn.avm2.format.AbcException.POOL_RANGE;
import static dev.cairn.avm2.format.AbcException.TRAIT_KIND;
import static dev.cairn.avm2.format.AbcException.VERSION;

import java.util.ArrayList;
import java.util.List;

/** Decodes an ABC file: AVM2 Overview, chapter 4. */
final class AbcReader {
  private static final TraitInfo.Kind[] TRAIT_KINDS = TraitInfo.Kind.values();

  private final AbcInput in;
  private final int minorVersion;
  private final int majorVersion;
  private final ConstantPool pool;
  private int methodCount;
  private int metadataCount;
  private int classCount;

  AbcReader(byte[] bytes) {
    in = new AbcInput(bytes);
    minorVersion = in.u16le();
    majorVersion = in.u16le();
    if (!isSupported(majorVersion, minorVersion)) {
      String message = "expected ABC version 46.16, found " + majorVersion + "." + minorVersion;
      throw new AbcException(VERSION, 0, message, majorVersion, minorVersion);
    }
    pool = new PoolReader(in).pool(AbcFile.hasFloats(majorVersion, minorVersion));
  }

  /** From 47.12 on, files are laid out as 46.16 is, but for the table of floats. */
  private static boolean isSupported(int major, int minor) {
    return major == 46 ? minor == 16 : major == 47 && minor >= 12;
  }

  AbcFile file() {
    List<MethodInfo> methods = new ArrayList<>();
    for (methodCount = in.entryCount(4, "methods"); methods.size() < methodCount; ) {
      methods.add(method());
    }
    List<MetadataInfo> metadata = new ArrayList<>();
    for (metadataCount = in.entryCount(2, "metadata entries"); metadata.size() < metadataCount; ) {
      int name = in.u30();
      int count = in.count(2, "metadata items");
      metadata.add(new MetadataInfo(name, in.u30s(count), in.u30s(count)));
    }
    List<ClassInfo> classes = new ArrayList<>();
    for (classCount = in.entryCount(8, "classes"); classes.size() < classCount; ) {
      classes.add(instanceSide());
    }
    for (int i = 0; i < classCount; i++) {
      classes.set(i, withStaticSide(classes.get(i)));
    }
    List<ScriptInfo> scripts = new ArrayList<>();
    for (int count = in.entryCount(2, "scripts"); scripts.size() < count; ) {
      scripts.add(new ScriptInfo(methodIndex(), traits()));
    }
    List<MethodBody> bodies = new ArrayList<>();
    for (int count = in.entryCount(8, "method bodies"); bodies.size() < count; ) {
      bodies.add(body());
    }
    return new AbcFile(
        minorVersion, majorVersion, pool, methods, metadata, classes, scripts, bodies);
  }

  private MethodInfo method() {
    int count = in.count(1, "parameters");
    int returnType = in.u30();
    int[] types = in.u30s(count);
    int name = in.u30();
    int flags = in.u8();
    List<DefaultValue> defaults = List.of();
    if ((flags & MethodInfo.HAS_OPTIONAL) != 0) {
      int start = in.position();
      int optional = in.u30();
      if (optional == 0 || optional > count) {
        throw in.malformed(start, optional + " of " + count + " parameters are optional");
      }
      defaults = new ArrayList<>(in.countEntries(optional));
      while (defaults.size() < optional) {
        int index = in.u30();
        defaults.add(new DefaultValue(in.u8(), index));
      }
    }
    int[] names = in.u30s((flags & MethodInfo.HAS_PARAMETER_NAMES) != 0 ? count : 0);
    return new MethodInfo(name, flags, returnType, types, defaults, names);
  }

  private ClassInfo instanceSide() {
    int name = definedName();
    int superName = in.index(POOL_RANGE, "multiname", 0, pool.multinames().size());
    int flags = in.u8();
    int namespace =
        (flags & ClassInfo.HAS_PROTECTED_NAMESPACE) == 0
            ? 0
            : in.index(POOL_RANGE, "namespace", 0, pool.namespaces().size());
    int[] interfaces = in.u30s(in.count(1, "interfaces"));
    return new ClassInfo(
        name, superName, flags, namespace, interfaces, methodIndex(), traits(), 0, List.of());
  }

  private ClassInfo withStaticSide(ClassInfo type) {
    return new ClassInfo(
        type.name(),
        type.superName(),
        type.flags(),
        type.protectedNamespace(),
        type.interfaces(),
        type.constructor(),
        type.instanceTraits(),
        methodIndex(),
        traits());
  }

  private MethodBody body() {
    int method = methodIndex();
    int maxStack = in.u30();
    int locals = in.u30();
    int initScope = in.u30();
    int maxScope = in.u30();
    int length = in.u30();
    int start = in.position();
    if (length == 0) {
      throw new AbcException(CODE_LENGTH, start - 1, "method " + method + " has no code", 0);
    }
    byte[] code = in.bytes(length);
    int count = in.entryCount(5, "exception handlers");
    List<ExceptionInfo> handlers = count == 0 ? List.of() : new ArrayList<>(count);
    while (handlers.size() < count) {
      handlers.add(new ExceptionInfo(in.u30(), in.u30(), in.u30(), in.u30(), in.u30()));
    }
    return new MethodBody(
        method, maxStack, locals, initScope, maxScope, code, handlers, traits(), start);
  }

  private List<TraitInfo> traits() {
    int count = in.entryCount(4, "traits");
    List<TraitInfo> traits = count == 0 ? List.of() : new ArrayList<>(count);
    while (traits.size() < count) {
      traits.add(trait());
    }
    return traits;
  }

  private TraitInfo trait() {
    int name = definedName();
    int tag = in.u8();
    TraitInfo.Kind kind = traitKind(tag & 0x0f);
    int id = in.u30();
    int index;
    DefaultValue value = DefaultValue.NONE;
    if (kind.isVariable()) {
      index = in.u30();
      int constant = in.u30();
      if (constant != 0) {
        value = new DefaultValue(in.u8(), constant);
      }
    } else {
      index = kind.isMethod() ? methodIndex() : in.index(CLASS_RANGE, "class", 0, classCount);
    }
    int start = in.position();
    int[] metadata = in.u30s((tag & TraitInfo.HAS_METADATA) == 0 ? 0 : in.count(1, "annotations"));
    for (int entry : metadata) {
      if (entry >= metadataCount) {
        throw AbcException.outOfRange(CORRUPT, start, "metadata", entry, metadataCount);
      }
    }
    int flags = tag & (TraitInfo.FINAL | TraitInfo.OVERRIDE);
    return new TraitInfo(name, kind, flags, id, index, value, metadata);
  }

  private TraitInfo.Kind traitKind(int code) {
    for (TraitInfo.Kind kind : TRAIT_KINDS) {
      if (kind.code == code) {
        return kind;
      }
    }
    throw new AbcException(TRAIT_KIND, in.position() - 1, "unsupported trait kind " + code, code);
  }

  /** The name of a trait or class, which must be known in full without running anything. */
  private int definedName() {
    int start = in.position();
    int index = in.index(POOL_RANGE, "multiname", 1, pool.multinames().size());
    MultinameInfo name = pool.multiname(index);
    if (name.kind() == MultinameInfo.Kind.TYPE_NAME) {
      name = pool.multiname(name.qualifier());
    }
    if (name.attribute() || name.qualifier() == 0 || name.name() == 0) {
      throw new AbcException(
          POOL_KIND, start, "multiname " + index + " cannot name a definition", index);
    }
    if (name.kind().hasNamespaceSet() && pool.namespaceSet(name.qualifier()).length == 0) {
      throw new AbcException(
          AbcException.ILLEGAL_NAMESPACE, start, "multiname " + index + " has no namespace");
    }
    return index;
  }

  private int methodIndex() {
    return in.index(METHOD_RANGE, "method", 0, methodCount);
  }
}
