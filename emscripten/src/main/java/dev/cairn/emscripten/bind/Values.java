package dev.cairn.emscripten.bind;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.emscripten.bind.Handles.Global;
import dev.cairn.emscripten.bind.Handles.Pending;
import dev.cairn.emscripten.bind.Registry.Entry;
import dev.cairn.emscripten.bind.Wire.Cleanup;
import dev.cairn.emscripten.host.Abort;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The imports behind {@code emscripten::val}. They handle data; there is no script to run. */
public final class Values implements Family {
  public static final String FORMS =
      """
      _emval_incref vi
      _emval_decref vi
      _emval_register_symbol vi
      _emval_run_destructors vi
      _emval_new_array i
      _emval_new_array_from_memory_view ii
      _emval_array_to_memory_view vii
      _emval_new_object i
      _emval_new_cstring ii
      _emval_new_u8string ii
      _emval_take_value iii
      _emval_get_global ii
      _emval_get_module_property ii
      _emval_get_property iii
      _emval_set_property viii
      _emval_as diii
      _emval_as_int64 jii
      _emval_as_uint64 jii
      _emval_equals iii
      _emval_strictly_equals iii
      _emval_not ii
      _emval_typeof ii
      _emval_is_number ii
      _emval_is_string ii
      _emval_instanceof iii
      _emval_in iii
      _emval_throw ii
      _emval_new iiiii
      _emval_get_method_caller iii iiii
      _emval_call iiiii diiii
      _emval_call_method diiiii
      _emval_call_void_method viiii
      _emval_create_invoker iiii
      _emval_invoke diiiii
      _emval_invoke_i64 jiiiii
      """;

  private static final int MOST_ARGUMENTS = 64;

  // The kinds of an invoker, after that of a function.
  private static final int METHOD = 1;
  private static final int CONSTRUCTOR = 2;
  private static final int CAST = 3;

  private final Guest guest;
  private final Wire wire;
  private final Handles handles;
  private final ScriptObjects objects;

  public Values(Guest guest, Wire wire) {
    this.guest = guest;
    this.wire = wire;
    this.handles = wire.handles;
    this.objects = new ScriptObjects(wire);
  }

  @Override
  public long call(String name, long[] a) {
    long held = handles.held;
    try {
      return run(name, a);
    } finally {
      handles.held = held;
    }
  }

  private long run(String name, long[] a) {
    switch (name) {
      case "_emval_incref" -> handles.retain(a[0]);
      case "_emval_decref" -> handles.release(a[0]);
      case "_emval_register_symbol" -> {
        // A name is read from memory at each use.
      }
      case "_emval_run_destructors" -> {
        if (a[0] != 0 && handles.take(a[0]) instanceof Pending pending) {
          wire.clean(pending.cleanups());
        }
      }
      case "_emval_set_property" ->
          objects.set(handles.get(a[0]), handles.get(a[1]), handles.get(a[2]));
      case "_emval_array_to_memory_view" -> objects.copy(handles.get(a[0]), 0, handles.get(a[1]));
      case "_emval_call_void_method" -> callMethod(a[0], a[1], a[2], a[3]);
      case "_emval_throw" ->
          throw new Abort("the guest threw " + ScriptObjects.shown(handles.get(a[0])));
      default -> {
        return withResult(name, a);
      }
    }
    return 0;
  }

  private long withResult(String name, long[] a) {
    return switch (name) {
      case "_emval_new_array" -> handles.add(new ArrayList<>());
      case "_emval_new_array_from_memory_view" -> handles.add(objects.toList(handles.get(a[0])));
      case "_emval_new_object" -> handles.add(new LinkedHashMap<>());
      case "_emval_new_cstring", "_emval_new_u8string" ->
          handles.add(wire.text(a[0], guest.stringLength(a[0], Integer.MAX_VALUE), UTF_8));
      case "_emval_take_value" -> handles.add(wire.readSlot(a[0], a[1]));
      case "_emval_get_global" -> handles.add(ScriptObjects.global(guest.text(a[0])));
      case "_emval_get_module_property" -> handles.add(Handles.UNDEFINED);
      case "_emval_get_property" -> handles.add(objects.get(handles.get(a[0]), handles.get(a[1])));
      case "_emval_as" -> result(a[1], handles.get(a[0]), a[2]);
      case "_emval_as_int64", "_emval_as_uint64" ->
          convert(a[1], handles.get(a[0]), new ArrayList<>());
      case "_emval_equals", "_emval_strictly_equals" ->
          bit(objects.same(handles.get(a[0]), handles.get(a[1]), name.equals("_emval_equals")));
      case "_emval_not" -> bit(!ScriptObjects.isTrue(handles.get(a[0])));
      case "_emval_typeof" -> handles.add(ScriptObjects.typeOf(handles.get(a[0])));
      case "_emval_is_number" -> bit(handles.get(a[0]) instanceof Number);
      case "_emval_is_string" -> bit(handles.get(a[0]) instanceof String);
      case "_emval_instanceof" ->
          bit(ScriptObjects.isInstance(handles.get(a[0]), handles.get(a[1])));
      case "_emval_in" -> bit(objects.contains(handles.get(a[1]), handles.get(a[0])));
      case "_emval_new" ->
          handles.add(objects.construct(handles.get(a[0]), arguments(a[1], a[2], a[3])));
      case "_emval_get_method_caller", "_emval_create_invoker" -> wire.registry.addCaller(a);
      case "_emval_invoke" -> result(resultType(a[0]), invoke(a), a[3]);
      case "_emval_invoke_i64" -> convert(resultType(a[0]), invoke(a), new ArrayList<>());
      case "_emval_call" -> construct(a);
      case "_emval_call_method" ->
          result(resultType(a[0]), callMethod(a[0], a[1], a[2], a[4]), a[3]);
      default -> throw Family.unlisted(name);
    };
  }

  /** New builds construct through the import that calls functions. */
  private long construct(long[] a) {
    if (!"diiii".equals(guest.build.signatures().get("_emval_call"))
        || !(handles.get(a[1]) instanceof Global constructor)) {
      throw new Abort("Embind: the guest calls a JavaScript function");
    }
    return result(resultType(a[0]), objects.construct(constructor, argumentsOf(a[0], a[3])), a[2]);
  }

  /** The newest builds make every call and every conversion through one import. */
  private @Nullable Object invoke(long[] a) {
    long kind = wire.registry.caller(a[0]).a()[2];
    if (kind == METHOD) {
      return callMethod(a[0], a[1], a[2], a[4]);
    }
    List<@Nullable Object> arguments = argumentsOf(a[0], a[4]);
    if (kind == CONSTRUCTOR) {
      return objects.construct(handles.get(a[1]), arguments);
    } else if (kind == CAST && arguments.size() == 1) {
      return arguments.get(0);
    }
    throw new Abort("Embind: the guest calls a JavaScript function");
  }

  private @Nullable Object callMethod(long caller, long handle, long name, long slots) {
    return objects.call(handles.get(handle), guest.text(name), argumentsOf(caller, slots));
  }

  /** A caller has a count of types and their list, which starts with the result's. */
  private long resultType(long caller) {
    return guest.readPointer(wire.registry.caller(caller).a()[1]);
  }

  private List<@Nullable Object> argumentsOf(long caller, long slots) {
    long[] types = wire.registry.caller(caller).a();
    return arguments(types[0] - 1, types[1] + 4, slots);
  }

  private List<@Nullable Object> arguments(long count, long types, long slots) {
    List<@Nullable Object> arguments = new ArrayList<>();
    for (int i = 0; i < Math.min(count, MOST_ARGUMENTS); i++) {
      arguments.add(wire.readSlot(guest.readPointer(types + 4L * i), slots + 8L * i));
    }
    return arguments;
  }

  private long result(long type, @Nullable Object value, long cleanupsAddress) {
    List<Cleanup> cleanups = new ArrayList<>();
    long converted = convert(type, value, cleanups);
    if (cleanupsAddress != 0) {
      guest.writeInt(cleanupsAddress, cleanups.isEmpty() ? 0 : handles.add(new Pending(cleanups)));
    }
    return Double.doubleToRawLongBits(wire.toDouble(type, converted));
  }

  /** The guest chose the type, so a value that does not fit is its failure and not the host's. */
  private long convert(long type, @Nullable Object value, List<Cleanup> cleanups) {
    Entry wanted = wire.registry.type(type);
    if (wanted.kind().equals("bool")) {
      return bit(ScriptObjects.isTrue(value));
    } else if (wanted.kind().equals("integer") && value instanceof Number number) {
      return Wire.narrow(wanted, number.longValue()).longValue();
    }
    try {
      return wire.toGuest(type, value, cleanups);
    } catch (IllegalArgumentException | IllegalStateException mismatch) {
      throw new Abort("Embind: " + mismatch.getMessage());
    }
  }

  private static long bit(boolean truth) {
    return truth ? 1 : 0;
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    handles.save(out);
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    handles.restore(in);
  }
}
