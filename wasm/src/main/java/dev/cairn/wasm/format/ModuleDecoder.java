package dev.cairn.wasm.format;

import dev.cairn.core.InputException;
import org.jspecify.annotations.Nullable;

/** Splits a module into sections, and checks what must agree between them. */
final class ModuleDecoder {
  private static final int MAGIC = 0x6D736100;
  private static final int VERSION = 1;
  private static final int COMPONENT_LAYER = 1;

  private final DecodedModule module;
  private final BinaryReader in;
  private long declaredDataCount;

  ModuleDecoder(byte[] bytes, boolean lenient) {
    this.module = new DecodedModule(bytes, lenient);
    this.in = new BinaryReader(bytes, 0, bytes.length);
  }

  DecodedModule decode() {
    FormatLimit.MODULE_BYTES.check(in.remaining(), 0);
    readHeader();
    SectionKind previous = SectionKind.CUSTOM;
    while (!in.atEnd()) {
      int offset = in.position();
      FormatLimit.SECTIONS.check(module.sections.size() + 1L, offset);
      int id = in.u8();
      SectionKind kind = kindOf(id);
      if (kind == null) {
        throw in.unexpectedByte("a section id", id);
      }
      if (kind != SectionKind.CUSTOM) {
        if (kind.compareTo(previous) <= 0) {
          throw in.malformed(
              offset,
              "a " + kind.text() + " section cannot follow the " + previous.text() + " section");
        }
        previous = kind;
      }
      readSection(kind);
    }
    checkCounts();
    return module;
  }

  private void readHeader() {
    if (in.remaining() < 4 || in.i32le() != MAGIC) {
      throw in.malformed(0, "not a WebAssembly module: expected the bytes 00 61 73 6d");
    }
    int version = in.i32le();
    if (version >>> 16 == COMPONENT_LAYER) {
      throw Proposal.COMPONENTS.at(4, "this file is a component: it");
    }
    if (version != VERSION) {
      throw in.malformed(4, "expected version 1, found " + Integer.toUnsignedString(version));
    }
  }

  private static @Nullable SectionKind kindOf(int id) {
    for (SectionKind kind : SectionKind.values()) {
      if (kind.id() == id) {
        return kind;
      }
    }
    return null;
  }

  private void readSection(SectionKind kind) {
    int length = in.count(in.size(), 1, "bytes of the " + kind.text() + " section");
    int start = in.skip(length);
    int end = in.position();
    SectionReader section = new SectionReader(module, start, end);
    if (kind == SectionKind.CUSTOM) {
      String name = section.name();
      module.sections.add(new Section(kind, name, section.position(), end));
      return;
    }
    module.sections.add(new Section(kind, kind.text(), start, end));
    if (kind == SectionKind.DATA_COUNT) {
      module.hasDataCount = true;
      declaredDataCount = section.size();
    } else {
      section.read(kind);
    }
    if (!section.atEnd()) {
      throw in.malformed(
          section.position(),
          "expected the end of the "
              + kind.text()
              + " section, found "
              + section.remaining()
              + " more bytes");
    }
  }

  private void checkCounts() {
    int defined = module.functionCount() - module.importedFunctionCount();
    if (module.bodyStarts.size() != defined) {
      throw mismatch(defined, "function bodies", module.bodyStarts.size());
    }
    if (module.hasDataCount && declaredDataCount != module.data.size()) {
      throw mismatch(declaredDataCount, "data segments", module.data.size());
    }
  }

  private InputException mismatch(long expected, String what, int found) {
    return in.malformed(in.position(), "expected " + expected + " " + what + ", found " + found);
  }
}
