package dev.cairn.emscripten.host;

/** The further arguments of a C function, each aligned to its size. A float comes as a double. */
public final class Variadic {
  private final Guest guest;
  private long next;

  public Variadic(Guest guest, long address) {
    this.guest = guest;
    this.next = address;
  }

  public int nextInt() {
    next += Integer.BYTES;
    return guest.memory().readInt(next - Integer.BYTES);
  }

  public long nextLong() {
    next = (next + 2 * Long.BYTES - 1) & -Long.BYTES;
    return guest.memory().readLong(next - Long.BYTES);
  }
}
