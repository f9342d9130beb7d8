package dev.cairn.wasm.format;

import dev.cairn.core.internal.ByteReader;

/** An index space of core types outside a module, as a component or a module type has one. */
public final class EmbeddedTypes {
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

  /** Reads a recursion group, and adds its types. */
  public void readGroup(ByteReader in) {
    SectionReader reader = readerAt(in);
    reader.readRecGroup();
    in.skip(reader.position() - in.position());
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
