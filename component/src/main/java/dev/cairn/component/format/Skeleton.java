package dev.cairn.component.format;

import dev.cairn.core.internal.ByteWriter;

/** Cuts the core modules and custom sections out of a valid component. */
public final class Skeleton {
  private Skeleton() {}

  /** The component with an empty section in the place of each core module. */
  public static byte[] of(byte[] component) {
    return of(new ComponentInput(component, 0, component.length));
  }

  private static byte[] of(ComponentInput in) {
    ByteWriter out = new ByteWriter();
    out.bytes(in.bytes(Codes.PREAMBLE_BYTES));
    while (!in.atEnd()) {
      ComponentSection section = in.sectionId();
      ComponentInput content = in.sized();
      if (section != ComponentSection.CUSTOM) {
        byte[] kept =
            section == ComponentSection.COMPONENT
                ? of(content)
                : content.bytes(section == ComponentSection.CORE_MODULE ? 0 : content.remaining());
        out.u8(section.ordinal());
        int size = kept.length;
        for (; size > 0x7f; size >>>= 7) {
          out.u8(size | 0x80);
        }
        out.u8(size);
        out.bytes(kept);
      }
    }
    return out.toByteArray();
  }
}
