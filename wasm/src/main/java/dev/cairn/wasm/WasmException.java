package dev.cairn.wasm;

import dev.cairn.core.GuestException;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Shape;
import dev.cairn.wasm.runtime.Thrown;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A WebAssembly exception: one that a guest threw and did not catch, or one that a host function
 * throws for a guest to catch. It is the only Java exception that a guest can catch.
 */
public final class WasmException extends GuestException {
  /** Null after serialization, which keeps the message alone: a tag has no meaning elsewhere. */
  private final transient @Nullable Thrown thrown;

  public WasmException(Tag tag, @Nullable Object... payload) {
    this(pack(tag, payload));
  }

  private WasmException(Thrown thrown) {
    super(describe(thrown), null);
    this.thrown = thrown;
    thrown.handle = this;
  }

  static WasmException of(Thrown thrown) {
    return thrown.handle instanceof WasmException known ? known : new WasmException(thrown);
  }

  private static Thrown pack(Tag tag, @Nullable Object[] payload) {
    ValType[] types = tag.identity.type.params();
    Thrown thrown =
        new Thrown(
            tag.identity, new long[Shape.numericSlots(types)], new Object[Shape.references(types)]);
    Values.write(types, payload, thrown.numbers, thrown.refs, "value", null);
    return thrown;
  }

  /** Shows numbers alone: a reference may lead to a long chain, or to a host's secret. */
  private static String describe(Thrown thrown) {
    ValType[] types = thrown.tag.type.params();
    boolean shown = types.length > 0 && thrown.refs.length == 0;
    return "uncaught exception"
        + (shown ? " with " + Values.read(types, thrown.numbers, thrown.refs) : "");
  }

  public Tag tag() {
    return Tag.of(thrown().tag);
  }

  public List<@Nullable Object> payload() {
    Thrown source = thrown();
    return Values.read(source.tag.type.params(), source.numbers, source.refs);
  }

  Thrown thrown() {
    if (thrown == null) {
      throw new IllegalStateException("a deserialized exception has no tag and no payload");
    }
    return thrown;
  }
}
