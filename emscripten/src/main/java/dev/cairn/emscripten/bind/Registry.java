package dev.cairn.emscripten.bind;

import dev.cairn.emscripten.host.Abort;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a module's constructors register. Each call is kept as it was made, and understood when the
 * host uses it: its arguments are constants and the addresses of constants.
 */
public final class Registry implements Family {
  public static final String FORMS =
      """
      _embind_register_void *
      _embind_register_bool *
      _embind_register_integer *
      _embind_register_bigint *
      _embind_register_float *
      _embind_register_std_string *
      _embind_register_std_wstring *
      _embind_register_emval *
      _embind_register_user_type *
      _embind_register_user_type_definition *
      _embind_register_optional *
      _embind_register_memory_view *
      _embind_register_enum *
      _embind_register_enum_value *
      _embind_register_value_object *
      _embind_register_value_object_field *
      _embind_finalize_value_object *
      _embind_register_value_array *
      _embind_register_value_array_element *
      _embind_finalize_value_array *
      _embind_register_class *
      _embind_register_class_constructor *
      _embind_register_class_function *
      _embind_register_class_property *
      _embind_register_class_class_function *
      _embind_register_class_class_property *
      _embind_register_iterable *
      _embind_register_smart_ptr *
      _embind_register_function *
      _embind_register_constant *
      """;

  /** The owner of functions and constants, and of the classes. No type has this address. */
  static final long MODULE = 0;

  private static final String PREFIX = "_embind_register_";
  private static final int MOST_ENTRIES = 1 << 16;
  private static final int MOST_ARGUMENTS = 13;
  private static final int LONGEST_NAME = 256;

  /**
   * @param kind the name of the import, without its prefix
   * @param a its arguments, padded with zeros
   */
  record Entry(String kind, String name, long[] a) {}

  private final Guest guest;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Long, Entry> types = new HashMap<>();
  private final Map<Long, List<Entry>> members = new HashMap<>();

  /** That of the first thread, whose constructors have registered the types of all. */
  private final @Nullable Registry first;

  public Registry(Guest guest, @Nullable Registry first) {
    this.guest = guest;
    this.first = first;
  }

  @Override
  public long call(String name, long[] arguments) {
    if (name.startsWith(PREFIX)) {
      String kind = name.substring(PREFIX.length());
      long[] a = Arrays.copyOf(arguments, MOST_ARGUMENTS);
      String text = guest.text(nameAddress(kind, a));
      // A function's name may go on with those of its parameters.
      int parameters = kind.endsWith("function") ? text.indexOf('(') : -1;
      int end = Math.min(parameters < 0 ? text.length() : parameters, LONGEST_NAME);
      add(new Entry(kind, text.substring(0, end), a));
    }
    return 0;
  }

  private static long nameAddress(String kind, long[] a) {
    return switch (kind) {
      case "function", "constant" -> a[0];
      case "std_wstring", "memory_view", "smart_ptr" -> a[2];
      case "class" -> a[10];
      case "emval", "optional", "iterable", "value_array_element", "class_constructor" -> 0;
      default -> a[1];
    };
  }

  /** Notes the types of a call that the guest will make on a value, and returns its number. */
  int addCaller(long[] arguments) {
    add(new Entry("caller", "", Arrays.copyOf(arguments, MOST_ARGUMENTS)));
    return entries.size();
  }

  Entry caller(long number) {
    if (number < 1 || number > entries.size()) {
      throw new Abort("Embind: no caller has the number " + number);
    }
    return entries.get((int) number - 1);
  }

  private synchronized void add(Entry entry) {
    if (entries.size() >= MOST_ENTRIES) {
      throw new Abort("Embind: more than " + MOST_ENTRIES + " things are registered");
    }
    entries.add(entry);
    long[] a = entry.a();
    switch (entry.kind()) {
      case "caller", "iterable" -> {}
      case "function", "constant" -> addMember(MODULE, entry);
      case "enum_value",
          "value_object_field",
          "value_array_element",
          "class_constructor",
          "class_function",
          "class_property",
          "class_class_function",
          "class_class_property" ->
          addMember(a[0], entry);
      case "class" -> {
        // The class, a pointer to it and a constant pointer are all passed as an address.
        for (int i = 0; i < 3; i++) {
          types.put(a[i], entry);
        }
        addMember(MODULE, entry);
      }
      default -> types.putIfAbsent(a[0], entry);
    }
  }

  private void addMember(long owner, Entry entry) {
    members.putIfAbsent(owner, new ArrayList<>());
    members.get(owner).add(entry);
  }

  Entry type(long id) {
    Entry type = find(id);
    if (type == null) {
      // An id is the address of a type_info, whose second word points to its mangled name.
      throw new Abort(
          "Embind: the type " + guest.text(guest.readPointer(id + 4)) + " is not bound");
    }
    return type;
  }

  private synchronized @Nullable Entry find(long id) {
    Entry type = types.get(id);
    return type == null && first != null ? first.find(id) : type;
  }

  /** A copy, since the guest may register more while they are used. */
  synchronized List<Entry> members(long owner) {
    List<Entry> own = members.getOrDefault(owner, List.of());
    return own.isEmpty() && first != null ? first.members(owner) : List.copyOf(own);
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      out.writeUTF(entry.kind());
      out.writeUTF(entry.name());
      for (long argument : entry.a()) {
        out.writeLong(argument);
      }
    }
  }

  @Override
  public synchronized void restore(DataInputStream in) throws IOException {
    entries.clear();
    types.clear();
    members.clear();
    for (int count = Family.readCount(in); count > 0; count--) {
      Entry entry = new Entry(in.readUTF(), in.readUTF(), new long[MOST_ARGUMENTS]);
      for (int i = 0; i < MOST_ARGUMENTS; i++) {
        entry.a()[i] = in.readLong();
      }
      add(entry);
    }
  }
}
