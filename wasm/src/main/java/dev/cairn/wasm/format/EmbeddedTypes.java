package dev.cairn.wasm.format;

import dev.cairn.core.internal.ByteReader;
import java.util.List;

/** An index space of core types outside a module, as a component or a module type has one. */
public final class EmbeddedTypes {
  /** Fills the index of a module type. It is equal to no other type. */
  private static final DefinedType MODULE_TYPE = new RecGroup(1).member(0);

  private final DecodedModule space;

  /** Types that will be read from {@code bytes}. */
  public EmbeddedTypes(byte[] bytes) {
    space = new DecodedModule(bytes);
  }

  /** What has been read so far. Each import's type is the last of its kind. */
  public DecodedModule space() {
    return space;
  }

  /** Adds a type that was defined elsewhere. */
  public void add(DefinedType type) {
    space.typeIndices.putIfAbsent(type, space.types.size());
    space.types.add(type);
  }

  /** Gives the next index to a module type, which no core type can refer to. */
  public void addModuleType() {
    space.types.add(MODULE_TYPE);
  }

  /** Reads a recursion group, and returns the types that it adds. */
  public List<DefinedType> readGroup(ByteReader in) {
    int first = space.types.size();
    SectionReader reader = readerAt(in);
    reader.readRecGroup();
    List<DefinedType> group = List.copyOf(space.types.subList(first, space.types.size()));
    for (DefinedType type : group) {
      if (hasModuleType(type.params())
          || hasModuleType(type.results())
          || hasModuleType(type.fields())) {
        throw BinaryReader.invalid(in.position(), "a core type cannot refer to a module type");
      }
    }
    in.skip(reader.position() - in.position());
    return group;
  }

  private static boolean hasModuleType(ValType[] types) {
    for (ValType type : types) {
      if (type.isReference() && type.heap() == MODULE_TYPE) {
        return true;
      }
    }
    return false;
  }

  /** Reads the type of an import or export into {@link #space}, and returns its kind. */
  public ExternalKind readExternType(ByteReader in) {
    SectionReader reader = readerAt(in);
    ExternalKind kind = reader.readExternType();
    in.skip(reader.position() - in.position());
    return kind;
  }

  private SectionReader readerAt(ByteReader in) {
    return new SectionReader(space, in.position(), in.position() + in.remaining());
  }
}
