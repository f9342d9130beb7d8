package dev.cairn.wasm.format;

import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A well-formed module. It keeps its bytes: bodies, data and constant expressions are offsets into
 * them. Every index space counts its imports first. Immutable once {@link #decode} has returned.
 */
public final class DecodedModule {
  /** In place of an expression's offset or an index: there is none. */
  public static final int ABSENT = -1;

  // The decoder fills these.
  final byte[] bytes;
  final List<Section> sections = new ArrayList<>();
  final List<DefinedType> types;
  final Map<DefinedType, Integer> typeIndices = new HashMap<>();
  final List<Import> imports = new ArrayList<>();
  final int[] importCounts = new int[ExternalKind.values().length];
  final IntList functionTypes = new IntList();
  final List<TableType> tables = new ArrayList<>();
  final IntList tableInitializers = new IntList();
  final List<MemoryType> memories = new ArrayList<>();
  final IntList tagTypes = new IntList();
  final List<GlobalType> globals = new ArrayList<>();
  final IntList globalInitializers = new IntList();
  final List<Export> exports = new ArrayList<>();
  final IntList exportOffsets = new IntList();
  final List<ElementSegment> elements = new ArrayList<>();
  final IntList elementOffsets = new IntList();
  final List<DataSegment> data = new ArrayList<>();
  final IntList bodyStarts = new IntList();
  final IntList bodyEnds = new IntList();
  int start = ABSENT;
  int startOffset = ABSENT;
  boolean hasDataCount;

  private volatile @Nullable Names names;
  private volatile @Nullable SourceLines sourceLines;

  DecodedModule(byte[] bytes) {
    this(bytes, false);
  }

  DecodedModule(byte[] bytes, boolean lenient) {
    this.types = lenient ? new LenientTypes(typeIndices) : new ArrayList<>();
    this.bytes = bytes;
  }

  /** Decodes all but the function bodies, which {@link Validator} reads. Keeps {@code bytes}. */
  public static DecodedModule decode(byte[] bytes) {
    return new ModuleDecoder(bytes, false).decode();
  }

  /** Decodes a module that may be invalid, only to show it. Any index in it may be out of range. */
  public static DecodedModule decodeLeniently(byte[] bytes) {
    return new ModuleDecoder(bytes, true).decode();
  }

  public byte[] bytes() {
    return bytes;
  }

  public List<Section> sections() {
    return Collections.unmodifiableList(sections);
  }

  /** The first custom section of this name. */
  public @Nullable Section customSection(String name) {
    for (Section section : sections) {
      if (section.kind() == SectionKind.CUSTOM && section.name().equals(name)) {
        return section;
      }
    }
    return null;
  }

  /** The size of a module-wide index space. */
  public int count(Space space) {
    return switch (space) {
      case FUNCTION -> functionTypes.size();
      case TABLE -> tables.size();
      case MEMORY -> memories.size();
      case GLOBAL -> globals.size();
      case TAG -> tagTypes.size();
      case TYPE -> types.size();
      case ELEMENT -> elements.size();
      case DATA -> data.size();
      case LOCAL, LABEL, FIELD -> throw new IllegalArgumentException(space.noun());
    };
  }

  public int importCount(ExternalKind kind) {
    return importCounts[kind.ordinal()];
  }

  public List<DefinedType> types() {
    return Collections.unmodifiableList(types);
  }

  public DefinedType type(int index) {
    return types.get(index);
  }

  /** The first index that has this type, or {@link #ABSENT}. */
  public int indexOf(DefinedType type) {
    return typeIndices.getOrDefault(type, ABSENT);
  }

  public List<Import> imports() {
    return Collections.unmodifiableList(imports);
  }

  public List<Export> exports() {
    return Collections.unmodifiableList(exports);
  }

  public int functionCount() {
    return functionTypes.size();
  }

  public int importedFunctionCount() {
    return importCount(ExternalKind.FUNCTION);
  }

  public int functionTypeIndex(int function) {
    return functionTypes.get(function);
  }

  public DefinedType functionType(int function) {
    return types.get(functionTypes.get(function));
  }

  /** Where a defined function's local declarations start. */
  public int bodyStart(int function) {
    return bodyStarts.get(function - importedFunctionCount());
  }

  /** The offset just past a defined function's last {@code end}. */
  public int bodyEnd(int function) {
    return bodyEnds.get(function - importedFunctionCount());
  }

  /** The types of a valid function's parameters and locals, in a new array. */
  public ValType[] locals(int function) {
    List<ValType> locals = new ArrayList<>(Arrays.asList(functionType(function).params()));
    CodeReader in = declarations(function);
    for (int runs = in.u32(); runs > 0; runs--) {
      int count = in.u32();
      FormatLimit.LOCALS.check(locals.size() + Integer.toUnsignedLong(count), in.position());
      locals.addAll(Collections.nCopies(count, in.valType()));
    }
    return locals.toArray(ValType.NONE);
  }

  /** A cursor before a valid function's first instruction. It is at its end after the last. */
  public CodeReader code(int function) {
    CodeReader in = declarations(function);
    for (int runs = in.u32(); runs > 0; runs--) {
      in.u32();
      in.valType();
    }
    return in;
  }

  CodeReader declarations(int function) {
    return new CodeReader(bytes, bodyStart(function), bodyEnd(function), types);
  }

  /** A cursor over the constant expression at an offset. Read it up to {@link Opcode#END}. */
  public CodeReader expression(int offset) {
    return new CodeReader(bytes, offset, bytes.length, types);
  }

  public List<TableType> tables() {
    return Collections.unmodifiableList(tables);
  }

  public TableType table(int index) {
    return tables.get(index);
  }

  /** The expression that fills a table, or {@link #ABSENT}. */
  public int tableInitializer(int index) {
    return tableInitializers.get(index);
  }

  public List<MemoryType> memories() {
    return Collections.unmodifiableList(memories);
  }

  public MemoryType memory(int index) {
    return memories.get(index);
  }

  public List<GlobalType> globals() {
    return Collections.unmodifiableList(globals);
  }

  public GlobalType global(int index) {
    return globals.get(index);
  }

  /** The expression that gives a global its first value, or {@link #ABSENT} for an import. */
  public int globalInitializer(int index) {
    return globalInitializers.get(index);
  }

  public int tagTypeIndex(int tag) {
    return tagTypes.get(tag);
  }

  public DefinedType tagType(int tag) {
    return types.get(tagTypes.get(tag));
  }

  /** A {@link DefinedType}, {@link TableType}, {@link MemoryType} or {@link GlobalType}. */
  public Object typeOf(ExternalKind kind, int index) {
    return switch (kind) {
      case FUNCTION -> functionType(index);
      case TABLE -> table(index);
      case MEMORY -> memory(index);
      case GLOBAL -> global(index);
      case TAG -> tagType(index);
    };
  }

  /** The start function, or {@link #ABSENT}. */
  public int start() {
    return start;
  }

  public List<ElementSegment> elements() {
    return Collections.unmodifiableList(elements);
  }

  public List<DataSegment> data() {
    return Collections.unmodifiableList(data);
  }

  /** The name section, decoded on first use. */
  public Names names() {
    Names decoded = names;
    if (decoded == null) {
      decoded = new Names(bytes, customSection(Names.SECTION));
      names = decoded;
    }
    return decoded;
  }

  /** Decoded on first use. Empty if the section is absent, damaged or of a later version. */
  public SourceLines sourceLines() {
    SourceLines decoded = sourceLines;
    if (decoded == null) {
      decoded = new SourceLines(this);
      sourceLines = decoded;
    }
    return decoded;
  }
}
