package dev.cairn.wasm.text.study;

import dev.cairn.core.study.CombinedAnatomy;
import dev.cairn.core.study.Region;
import dev.cairn.wasm.format.BinaryReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A component, as the core modules in it and in the components that it holds. */
public final class ComponentAnatomy extends CombinedAnatomy {
  private static final int PREAMBLE = 8;
  private static final int CUSTOM = 0;
  private static final int CORE_MODULE = 1;
  private static final int COMPONENT = 4;

  private record Part(String name, int size, @Nullable ModuleAnatomy module) {}

  private final List<Part> parts = new ArrayList<>();

  public ComponentAnatomy(byte[] bytes, boolean inWasmin) {
    Deque<BinaryReader> open = new ArrayDeque<>();
    open.push(sections(bytes, 0, bytes.length));
    int modules = 0;
    while (!open.isEmpty()) {
      BinaryReader in = open.pop();
      if (in.atEnd()) {
        continue;
      }
      open.push(in);
      int id = in.u8();
      int start = in.skip(Integer.toUnsignedLong(in.u32()));
      int size = in.position() - start;
      if (id == COMPONENT) {
        open.push(sections(bytes, start, in.position()));
      } else if (id == CORE_MODULE) {
        ModuleAnatomy anatomy =
            ModuleAnatomy.ofValid(Arrays.copyOfRange(bytes, start, in.position()), inWasmin);
        String name = anatomy.name();
        add(anatomy);
        parts.add(
            new Part("module " + modules++ + (name == null ? "" : " " + name), size, anatomy));
      } else {
        parts.add(new Part(id == CUSTOM ? "custom sections" : "types and links", size, null));
      }
    }
  }

  private static BinaryReader sections(byte[] bytes, int start, int end) {
    BinaryReader in = new BinaryReader(bytes, start, end);
    in.skip(PREAMBLE);
    return in;
  }

  @Override
  public void measure(Region whole) {
    for (Part part : parts) {
      Region region = whole.child(part.name).add(part.size);
      if (part.module != null) {
        part.module.measure(region);
      }
    }
  }
}
