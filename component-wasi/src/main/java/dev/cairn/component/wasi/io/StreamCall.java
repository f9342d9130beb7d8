package dev.cairn.component.wasi.io;

import dev.cairn.component.runtime.Abi;
import dev.cairn.component.runtime.Glue;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import org.jspecify.annotations.Nullable;

/**
 * A method of a stream that guests call for every piece of their input or output. It goes straight
 * between the guest's memory and the stream, and allocates nothing unless it fails.
 */
public final class StreamCall extends Glue {
  private enum Operation {
    READ,
    WRITE,
    CHECK_WRITE,
    FLUSH
  }

  private final String name;
  private final FuncType type;
  private final DataType result;
  private final Operation operation;
  private final boolean waits;

  private StreamCall(String name, FuncType type, DataType result, Operation operation) {
    this.name = name;
    this.type = type;
    this.result = result;
    this.operation = operation;
    this.waits = name.contains(".blocking-");
  }

  /** Null for any other function, and for one that is declared with another type than WASI's. */
  public static @Nullable Glue of(String name, FuncType type) {
    Operation operation =
        switch (name) {
          case "[method]input-stream.read", "[method]input-stream.blocking-read" -> Operation.READ;
          case "[method]output-stream.write", "[method]output-stream.blocking-write-and-flush" ->
              Operation.WRITE;
          case "[method]output-stream.check-write" -> Operation.CHECK_WRITE;
          case "[method]output-stream.flush", "[method]output-stream.blocking-flush" ->
              Operation.FLUSH;
          default -> null;
        };
    DataType result = type.result();
    if (operation == null
        || result == null
        || result.kind() != DataKind.RESULT
        || !type.spillsResult()
        || type.params().count() > 2) {
      return null;
    }
    DataType given = type.params().count() == 2 ? type.params().member(1) : null;
    DataType returned = result.payload(0);
    boolean fits =
        switch (operation) {
          case READ -> isU64(given) && isBytes(returned);
          case WRITE -> isBytes(given) && returned == null;
          case CHECK_WRITE -> given == null && isU64(returned);
          case FLUSH -> given == null && returned == null;
        };
    return fits ? new StreamCall(name, type, result, operation) : null;
  }

  private static boolean isU64(@Nullable DataType type) {
    return type != null && type.kind() == DataKind.U64;
  }

  private static boolean isBytes(@Nullable DataType type) {
    return type != null && type.isBytes();
  }

  @Override
  public long run(Abi abi, long[] flat, @Nullable Object target) {
    Object stream = abi.readHandle(flat, 0, type.params().member(0), Object.class);
    long address = resultAddress(abi, result, flat);
    try {
      perform(abi, stream, flat, address + result.layout().payloadOffset(false));
    } catch (Refusal refusal) {
      return lowerResult(abi, type, flat, Results.failure(name, type, refusal));
    }
    // The case "ok".
    abi.writeInt(null, address, 1, 0);
    return 0;
  }

  private void perform(Abi abi, Object stream, long[] flat, long payload) {
    switch (operation) {
      case READ -> {
        byte[] buffer = abi.scratch();
        int most = flat[1] < 0 ? buffer.length : (int) Math.min(flat[1], buffer.length);
        abi.writeBytes(
            null, payload, buffer, Arguments.as(stream, Source.class).read(buffer, most, waits));
      }
      case WRITE -> {
        long span = abi.readSpan(flat, 1);
        Arguments.as(stream, Sink.class).write(abi.peekBytes(span), (int) (span >>> 32), waits);
      }
      case CHECK_WRITE ->
          abi.writeLong(null, payload, Arguments.as(stream, Sink.class).checkWrite());
      case FLUSH -> Arguments.as(stream, Sink.class).write(abi.scratch(), 0, waits);
    }
  }
}
