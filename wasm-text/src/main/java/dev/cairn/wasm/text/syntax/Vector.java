package dev.cairn.wasm.text.syntax;

/** A vector of the binary format, whose length is known only when it is complete. */
public final class Vector {
  private final Fragment items = new Fragment();
  private int count;

  /** Starts an item that comes from the text at a position, and returns where to write it. */
  public Fragment add(int position) {
    items.mark(position);
    return add();
  }

  public Fragment add() {
    count++;
    return items;
  }

  public int count() {
    return count;
  }

  public void write(Fragment out) {
    out.u32(count);
    out.append(items);
  }

  /** Writes this vector after its size in bytes, and returns the offset of its length. */
  int writeSized(Fragment out) {
    Fragment length = new Fragment();
    length.u32(count);
    out.u32(length.size() + items.size());
    int start = out.size();
    write(out);
    return start;
  }
}
