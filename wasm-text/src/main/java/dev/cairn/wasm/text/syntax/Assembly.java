package dev.cairn.wasm.text.syntax;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.SectionKind;
import dev.cairn.wasm.format.SourceLines;
import dev.cairn.wasm.format.Validator;
import java.util.Arrays;

/** An encoded module, which knows the text that each of its bytes came from. */
public final class Assembly {
  private final Sources sources;
  private final Marks marks;
  private final byte[] bytes;
  private final int codeStart;
  private final int codeEnd;

  Assembly(Sources sources, Fragment module, int codeStart, int codeEnd) {
    this.sources = sources;
    this.marks = module.marks();
    this.bytes = module.toByteArray();
    this.codeStart = codeStart;
    this.codeEnd = codeEnd;
  }

  /** A binary that has no code section of its own, such as a component. */
  public static Assembly of(Sources sources, Fragment binary) {
    return new Assembly(sources, binary, 0, 0);
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Returns this, or throws the first fault at its place in the text. */
  public Assembly validated() {
    try {
      Validator.validate(DecodedModule.decode(bytes));
      return this;
    } catch (InputException fault) {
      throw inText(fault);
    }
  }

  /** A fault of the binary module, at the text that its byte came from. */
  public InputException inText(InputException fault) {
    Diagnostic inBinary = fault.diagnostics().get(0);
    int position = marks.before((int) inBinary.offset() + 1).position;
    return new InputException(fault.kind(), sources.diagnostic(position, inBinary.message()));
  }

  /** The module with a section for {@link SourceLines}, so that a trap can show file and line. */
  public byte[] bytesWithLines() {
    Fragment content = new Fragment();
    content.name(SourceLines.SECTION);
    content.u32(SourceLines.VERSION);
    content.u32(sources.files().size());
    for (SourceText file : sources.files()) {
      content.name(file.name());
    }
    rows().write(content);
    Fragment section = new Fragment();
    section.u8(SectionKind.CUSTOM.id());
    section.appendSized(content);
    byte[] whole = Arrays.copyOf(bytes, bytes.length + section.size());
    System.arraycopy(section.toByteArray(), 0, whole, bytes.length, section.size());
    return whole;
  }

  private Vector rows() {
    Vector rows = new Vector();
    int lastOffset = codeStart;
    int lastFile = 0;
    int lastLine = 0;
    Marks.Cursor mark = marks.before(codeStart);
    while (mark.nextBelow(codeEnd)) {
      int offset = mark.offset;
      while (mark.nextBelow(offset + 1)) {}
      int file = sources.fileIndex(mark.position);
      int line = sources.files().get(file).line(mark.position - sources.start(file));
      if (line != lastLine || file != lastFile) {
        Fragment row = rows.add();
        row.u32(offset - lastOffset);
        row.u32(file);
        row.signed((long) line - lastLine);
        lastOffset = offset;
        lastFile = file;
        lastLine = line;
      }
    }
    return rows;
  }
}
