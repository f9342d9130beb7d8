package dev.cairn.component.format;

import dev.cairn.component.types.Sort;
import dev.cairn.core.InputException;
import dev.cairn.wasm.format.BinaryReader;
import java.util.Arrays;

/** Reads what the binary format of components adds to that of modules. */
public final class ComponentInput extends BinaryReader {
  public ComponentInput(byte[] bytes, int start, int end) {
    super(bytes, start, end);
  }

  public byte[] whole() {
    return data;
  }

  public int end() {
    return end;
  }

  public void preamble() {
    int start = position;
    byte[] found = bytes(Math.min(remaining(), Codes.PREAMBLE_BYTES));
    if (Arrays.equals(found, Codes.preamble())) {
      return;
    }
    if (Codes.isComponent(found)) {
      throw malformed(start + 4, "expected version 0x0d of the component format");
    }
    boolean isModule = Arrays.equals(found, new byte[] {0, 'a', 's', 'm', 1, 0, 0, 0});
    throw malformed(
        start, "expected a component, found " + (isModule ? "a core module" : "other bytes"));
  }

  public ComponentSection sectionId() {
    ComponentSection[] sections = ComponentSection.values();
    return sections[choice(sections.length, "the id of a section")];
  }

  /** The bytes that follow their count. */
  public ComponentInput sized() {
    int start = skip(Integer.toUnsignedLong(u32()));
    return new ComponentInput(data, start, position);
  }

  /** A byte below {@code count}. */
  public int choice(int count, String what) {
    int value = u8();
    if (value >= count) {
      throw unexpected(what, value);
    }
    return value;
  }

  public void require(int expected, String what) {
    int value = u8();
    if (value != expected) {
      throw unexpected(what, value);
    }
  }

  /** Whether an optional part follows. */
  public boolean present() {
    return choice(2, "0 or 1 before an optional part") == 1;
  }

  public Sort sort() {
    int code = u8();
    if (code == 0) {
      return coreSort();
    }
    if (code == 2) {
      throw LaterFeature.VALUES.at(position - 1, "a value");
    }
    return sort(false, code);
  }

  public Sort coreSort() {
    return sort(true, u8());
  }

  private Sort sort(boolean core, int code) {
    Sort sort = Sort.ofCode(core, code);
    if (sort == null) {
      throw unexpected(core ? "a core sort" : "a sort", code);
    }
    return sort;
  }

  public String externName() {
    if (choice(3, "the form of a name") == 2) {
      throw LaterFeature.ATTRIBUTES.at(position - 1, "a name with attributes");
    }
    return name();
  }

  /** Whether the next byte is a type's code, rather than the start of an index. */
  public boolean atCode() {
    return (peek() & 0xc0) == 0x40;
  }

  /** The error for the byte that was just read. */
  InputException unexpected(String what, int found) {
    return malformed(position - 1, "expected " + what + ", found 0x" + Integer.toHexString(found));
  }
}
