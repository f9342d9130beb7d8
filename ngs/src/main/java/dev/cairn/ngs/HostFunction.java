package dev.cairn.ngs;

import dev.cairn.core.internal.StackRoom;
import dev.cairn.ngs.io.Utf8;
import dev.cairn.ngs.library.GlobalFunction;
import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Thrown;
import java.util.ArrayList;
import java.util.List;

/** An {@link NgsFunction} as the guest sees it: a built-in function. */
final class HostFunction extends GlobalFunction {
  private final NgsInstance instance;
  private final NgsFunction function;

  HostFunction(NgsInstance instance, String name, NgsFunction function) {
    super(instance.realm, name);
    this.instance = instance;
    this.function = function;
  }

  @Override
  protected Object apply(Arguments call) {
    List<NgsValue> arguments = new ArrayList<>(call.count);
    for (int i = 0; i < call.count; i++) {
      arguments.add(new NgsValue(instance, call.get(i)));
    }
    StackRoom.require();
    try {
      Object result = function.call(arguments);
      // The host's time counts, though it costs no fuel.
      realm.pollIfLimited();
      return HostValues.toGuest(instance, result);
    } catch (NgsException e) {
      NgsValue thrown = e.thrown().orElse(null);
      throw thrown != null && thrown.owner == instance
          ? Thrown.of(thrown.value)
          : Thrown.error(Utf8.toGuest(String.valueOf(e.getMessage())));
    }
  }
}
