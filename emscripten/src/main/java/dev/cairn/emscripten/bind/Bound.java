package dev.cairn.emscripten.bind;

import dev.cairn.emscripten.bind.Registry.Entry;
import org.jspecify.annotations.Nullable;

/** An object of a bound C++ class, as the host holds it. */
final class Bound {
  /** That of the instance whose memory it is in. */
  final Registry registry;

  final Entry type;
  final long address;

  /** The type of the smart pointer that owns it, if one does. */
  final @Nullable Entry smartType;

  final long smartAddress;
  boolean deleted;

  Bound(Registry registry, Entry type, long address, @Nullable Entry smartType, long smartAddress) {
    this.registry = registry;
    this.type = type;
    this.address = address;
    this.smartType = smartType;
    this.smartAddress = smartAddress;
  }

  @Override
  public String toString() {
    return type.name() + "@" + address;
  }
}
