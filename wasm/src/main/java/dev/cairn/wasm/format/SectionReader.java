package dev.cairn.wasm.format;

/** Reads the items of one section into the module. */
final class SectionReader extends TypeSectionReader {
  private static final int HAS_MAX = 1;
  private static final int SHARED = 2;
  private static final int IS_64 = 4;
  private static final int HAS_PAGE_SIZE = 8;
  private static final int TABLE_WITH_INITIALIZER = 0x40;
  private static final ExternalKind[] KINDS = ExternalKind.values();

  private final CodeReader expressions;

  SectionReader(DecodedModule module, int start, int end) {
    super(module, start, end);
    this.expressions = new CodeReader(module.bytes, start, end, module.types);
  }

  void read(SectionKind kind) {
    if (kind == SectionKind.START) {
      module.startOffset = position;
      module.start = u32();
      return;
    }
    int count =
        switch (kind) {
          case TYPE -> length(FormatLimit.TYPES, 0);
          case IMPORT -> length(FormatLimit.IMPORTS, 0);
          case FUNCTION, CODE -> length(FormatLimit.FUNCTIONS, 0);
          case TABLE -> length(FormatLimit.TABLES, module.tables.size());
          case MEMORY -> length(FormatLimit.MEMORIES, module.memories.size());
          case TAG -> length(FormatLimit.TAGS, 0);
          case GLOBAL -> length(FormatLimit.GLOBALS, 0);
          case EXPORT -> length(FormatLimit.EXPORTS, 0);
          case ELEMENT -> length(FormatLimit.ELEMENT_SEGMENTS, 0);
          default -> length(FormatLimit.DATA_SEGMENTS, 0);
        };
    for (int i = 0; i < count; i++) {
      switch (kind) {
        case TYPE -> readRecGroup();
        case IMPORT -> readImport();
        case FUNCTION -> readFunction();
        case TABLE -> readTable(false);
        case MEMORY -> readMemory();
        case TAG -> readTag();
        case GLOBAL -> readGlobal(false);
        case EXPORT -> readExport();
        case ELEMENT -> readElementSegment();
        case CODE -> readBody();
        default -> readDataSegment();
      }
    }
  }

  private void readImport() {
    String moduleName = name();
    String name = name();
    ExternalKind kind = readExternType();
    module.imports.add(new Import(moduleName, name, kind, module.importCounts[kind.ordinal()]++));
  }

  ExternalKind readExternType() {
    ExternalKind kind = externalKind();
    switch (kind) {
      case FUNCTION -> readFunction();
      case TABLE -> readTable(true);
      case MEMORY -> readMemory();
      case GLOBAL -> readGlobal(true);
      case TAG -> readTag();
    }
    return kind;
  }

  private ExternalKind externalKind() {
    return KINDS[flags(KINDS.length - 1, "a function, table, memory, global or tag")];
  }

  private void readFunction() {
    int offset = position;
    int index = u32();
    functionTypeAt(offset, index);
    module.functionTypes.add(index);
  }

  private void readTag() {
    int offset = position;
    flags(0, "the tag attribute 0");
    int index = u32();
    DefinedType type = functionTypeAt(offset, index);
    if (type.results().length > 0 && isStrict()) {
      throw invalid(offset, "expected a tag type without results, found " + type);
    }
    module.tagTypes.add(index);
  }

  private void readTable(boolean imported) {
    int offset = position;
    boolean initialized = !imported && peek() == TABLE_WITH_INITIALIZER;
    if (initialized) {
      position++;
      flags(0, "a zero byte");
    }
    ValType element = refType();
    int flags = limitFlags(false);
    boolean is64 = (flags & IS_64) != 0;
    boolean hasMax = (flags & HAS_MAX) != 0;
    long most = TableType.mostElements(is64);
    long min = u64();
    long max = hasMax ? u64() : most;
    checkLimits(offset, min, max, most, "elements");
    if (!imported && !initialized && !element.isDefaultable() && isStrict()) {
      throw invalid(offset, "a table of " + element + " needs an initial value");
    }
    module.tables.add(new TableType(element, is64, min, max, hasMax));
    module.tableInitializers.add(initialized ? expression() : DecodedModule.ABSENT);
    FormatLimit.TABLES.check(module.tables.size(), offset);
  }

  private void readMemory() {
    int offset = position;
    int flags = limitFlags(true);
    boolean is64 = (flags & IS_64) != 0;
    boolean hasMax = (flags & HAS_MAX) != 0;
    long most = MemoryType.mostPages(is64);
    long min = u64();
    long max = hasMax ? u64() : most;
    checkLimits(offset, min, max, most, "pages");
    boolean shared = (flags & SHARED) != 0;
    if (shared && !hasMax && isStrict()) {
      throw invalid(offset, "a shared memory must have a maximum");
    }
    module.memories.add(new MemoryType(is64, min, max, hasMax, shared));
    FormatLimit.MEMORIES.check(module.memories.size(), offset);
  }

  private int limitFlags(boolean memory) {
    int flags = u8();
    if (memory && flags < 2 * HAS_PAGE_SIZE && (flags & HAS_PAGE_SIZE) != 0) {
      throw Proposal.CUSTOM_PAGE_SIZES.at(position - 1, "a memory with its own page size");
    }
    if ((flags & ~(HAS_MAX | IS_64 | (memory ? SHARED : 0))) != 0) {
      throw unexpectedByte("the flags of limits", flags);
    }
    return flags;
  }

  private void checkLimits(int offset, long min, long max, long most, String unit) {
    if (!isStrict()) {
      return;
    }
    long largest = above(min, max) ? min : max;
    if (above(largest, most)) {
      throw invalid(
          offset,
          "expected at most " + most + " " + unit + ", found " + Long.toUnsignedString(largest));
    }
    if (above(min, max)) {
      throw invalid(
          offset,
          "the minimum of "
              + Long.toUnsignedString(min)
              + " "
              + unit
              + " is above the maximum of "
              + Long.toUnsignedString(max));
    }
  }

  private static boolean above(long a, long b) {
    return a + Long.MIN_VALUE > b + Long.MIN_VALUE;
  }

  private void readGlobal(boolean imported) {
    module.globals.add(new GlobalType(valType(), mutability()));
    module.globalInitializers.add(imported ? DecodedModule.ABSENT : expression());
  }

  private void readExport() {
    module.exportOffsets.add(position);
    module.exports.add(new Export(name(), externalKind(), u32()));
  }

  /**
   * Core 3.0, "Element Section": bit 0 is not active, bit 1 a table or declarative, bit 2
   * expressions.
   */
  private void readElementSegment() {
    int offset = position;
    int flags = u32();
    if (flags >>> 3 != 0) {
      throw malformed(offset, "expected the flags of an element segment, found " + hex(flags));
    }
    int form = flags & 3;
    boolean hasExpressions = (flags & 4) != 0;
    SegmentMode mode =
        form == 1 ? SegmentMode.PASSIVE : form == 3 ? SegmentMode.DECLARATIVE : SegmentMode.ACTIVE;
    int table = form == 2 ? u32() : 0;
    int where = mode == SegmentMode.ACTIVE ? expression() : DecodedModule.ABSENT;
    ValType type = HeapType.FUNC.ref(hasExpressions);
    if (form != 0 && hasExpressions) {
      type = refType();
    } else if (form != 0) {
      flags(0, "the element kind 0");
    }
    int[] items = new int[length(FormatLimit.ELEMENTS, 0)];
    for (int i = 0; i < items.length; i++) {
      items[i] = hasExpressions ? expression() : u32();
    }
    module.elementOffsets.add(offset);
    module.elements.add(new ElementSegment(mode, type, table, where, hasExpressions, items));
  }

  private void readDataSegment() {
    int offset = position;
    int flags = u32();
    if (flags < 0 || flags > 2) {
      throw malformed(offset, "expected the flags of a data segment, found " + hex(flags));
    }
    SegmentMode mode = flags == 1 ? SegmentMode.PASSIVE : SegmentMode.ACTIVE;
    int memory = flags == 2 ? u32() : 0;
    int where = flags == 1 ? DecodedModule.ABSENT : expression();
    int start = skip(size());
    module.data.add(new DataSegment(mode, memory, where, start, position - start));
  }

  private void readBody() {
    int start = skip(size());
    FormatLimit.BODY_BYTES.check(position - start, start);
    module.bodyStarts.add(start);
    module.bodyEnds.add(position);
  }

  /** Passes over an expression, and returns its offset. The validator says if it is constant. */
  private int expression() {
    int start = position;
    expressions.seek(start);
    for (int open = 1; open > 0; ) {
      Opcode opcode = expressions.next();
      if (opcode.closesBlock()) {
        open--;
      } else if (opcode.opensBlock()) {
        open++;
      }
    }
    position = expressions.position();
    return start;
  }
}
