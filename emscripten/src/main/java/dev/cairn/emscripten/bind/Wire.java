package dev.cairn.emscripten.bind;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.emscripten.bind.Registry.Entry;
import dev.cairn.emscripten.host.Abort;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.emscripten.host.Helper;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts Java's values to and from the one number as which Embind passes each C++ value. */
public final class Wire {
  private static final int MOST_NESTED = 64;

  /** What to free after a call: a block of the heap if the function is zero, else an object. */
  record Cleanup(long function, long address) {}

  final Guest guest;
  final Registry registry;
  final Handles handles;
  private int depth;

  /** Its values may take one of so many equal {@code shares} of the memory limit. */
  public Wire(Guest guest, Registry registry, int shares) {
    this.guest = guest;
    this.registry = registry;
    this.handles = new Handles(guest, shares);
  }

  long toGuest(long typeId, @Nullable Object value, List<Cleanup> cleanups) {
    Entry type = registry.type(typeId);
    return switch (type.kind()) {
      case "void" -> 0;
      case "bool" -> ScriptObjects.isTrue(number(type, value)) ? 1 : 0;
      case "integer" -> integer(type, number(type, value));
      case "bigint" -> number(type, value).longValue();
      case "float" ->
          type.a()[2] == 4
              ? Float.floatToRawIntBits(number(type, value).floatValue())
              : Double.doubleToRawLongBits(number(type, value).doubleValue());
      case "enum" -> value instanceof Number given ? given.longValue() : enumValue(type, value);
      case "std_string", "std_wstring" -> string(type, value, cleanups);
      case "emval", "user_type", "user_type_definition" -> handles.add(value);
      case "optional" -> handles.add(value == null ? Handles.UNDEFINED : value);
      case "value_object", "value_array" -> struct(type, value, cleanups);
      case "class" -> value == null && typeId != type.a()[0] ? 0 : addressAs(type, value);
      case "smart_ptr" -> smartPointer(type, value, cleanups);
      default -> throw mismatch(type, value);
    };
  }

  /** Takes a value over from the guest. One that is only {@code borrowed} is not freed. */
  @Nullable Object toHost(long typeId, long wire, boolean borrowed) {
    Entry type = registry.type(typeId);
    long[] a = type.a();
    long address = wire & 0xffffffffL;
    return switch (type.kind()) {
      case "void" -> Handles.UNDEFINED;
      case "bool" -> (int) wire != 0;
      case "integer" -> narrow(type, wire);
      case "bigint" -> wire;
      case "float" ->
          a[2] == 4
              ? (Object) Float.intBitsToFloat((int) wire)
              : (Object) Double.longBitsToDouble(wire);
      case "enum" -> enumName(type, (int) wire);
      case "std_string", "std_wstring" -> readString(type, address, borrowed);
      case "emval", "user_type", "user_type_definition", "optional" ->
          borrowed ? handles.get(address) : handles.take(address);
      case "memory_view" -> readView(a[1], address);
      case "value_object", "value_array" -> readStruct(type, address, borrowed);
      case "class" -> address == 0 ? null : new Bound(registry, type, address, null, 0);
      case "smart_ptr" -> readSmartPointer(type, address, borrowed);
      default -> throw new Abort("Embind: " + type.name() + " is not a type");
    };
  }

  /** A value in one of the slots of 8 bytes in which the guest passes arguments. */
  @Nullable Object readSlot(long typeId, long slot) {
    boolean inPlace = registry.type(typeId).kind().equals("memory_view");
    return toHost(typeId, inPlace ? slot : guest.memory().readLong(slot), false);
  }

  /** Some calls pass every wire value as a double. */
  double toDouble(long typeId, long wire) {
    Entry type = registry.type(typeId);
    if (type.kind().equals("float")) {
      return type.a()[2] == 4 ? Float.intBitsToFloat((int) wire) : Double.longBitsToDouble(wire);
    }
    return (double) wire;
  }

  long fromDouble(long typeId, double value) {
    return registry.type(typeId).kind().equals("float")
        ? toGuest(typeId, value, List.of())
        : (long) value;
  }

  /** A value as Java sees it. */
  @Nullable Object plain(@Nullable Object value) {
    if (value instanceof View view) {
      handles.count(view.bytes());
      return view.copy(guest);
    }
    return value instanceof Handles.Global ? null : value;
  }

  void clean(List<Cleanup> cleanups) {
    for (int i = cleanups.size() - 1; i >= 0; i--) {
      Cleanup cleanup = cleanups.get(i);
      if (cleanup.function() == 0) {
        guest.call(Helper.FREE, cleanup.address());
      } else {
        guest.callPointer(cleanup.function(), cleanup.address());
      }
    }
  }

  /** The low bits of a number, as an integer type has them. Only an unsigned int needs a Long. */
  static Number narrow(Entry type, long wire) {
    int unused = Long.SIZE - bitsOf(type);
    boolean isUnsigned = type.a()[3] == 0;
    long value = isUnsigned ? wire << unused >>> unused : wire << unused >> unused;
    return isUnsigned && unused == Integer.SIZE ? (Number) value : (Number) (int) value;
  }

  private static int bitsOf(Entry integer) {
    return Byte.SIZE * (int) integer.a()[2];
  }

  /** Java has no unsigned numbers, so one fits if its bits do, with a sign or without. */
  private static long integer(Entry type, Number value) {
    double end = 1L << bitsOf(type);
    if (value.doubleValue() >= end || value.doubleValue() < -end / 2) {
      throw mismatch(type, value);
    }
    return narrow(type, value.longValue()).longValue();
  }

  private static Number number(Entry type, @Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    } else if (value instanceof Number number) {
      return number;
    }
    throw mismatch(type, value);
  }

  private List<Entry> membersOf(Entry type) {
    List<Entry> members = registry.members(type.a()[0]);
    guest.charge((long) Handles.OBJECT_BYTES * members.size());
    return members;
  }

  private long enumValue(Entry type, @Nullable Object name) {
    for (Entry member : membersOf(type)) {
      if (member.name().equals(name)) {
        boolean isSigned = type.a()[3] != 0;
        return isSigned ? (int) member.a()[2] : member.a()[2];
      }
    }
    throw mismatch(type, name);
  }

  private Object enumName(Entry type, int value) {
    for (Entry member : membersOf(type)) {
      if ((int) member.a()[2] == value) {
        return member.name();
      }
    }
    return value;
  }

  private static int characterBytes(Entry string) {
    return string.kind().equals("std_string") ? 1 : string.a()[1] == 2 ? 2 : 4;
  }

  private static Charset charset(Entry string) {
    int width = characterBytes(string);
    return width == 1 ? UTF_8 : width == 2 ? UTF_16LE : Charset.forName("UTF-32LE");
  }

  /** A string is its length in characters, and then those. */
  private long string(Entry type, @Nullable Object value, List<Cleanup> cleanups) {
    int width = characterBytes(type);
    byte[] bytes;
    if (value instanceof String text) {
      bytes = text.getBytes(charset(type));
    } else if (width == 1 && plain(value) instanceof byte[] given) {
      bytes = given;
    } else {
      throw mismatch(type, value);
    }
    guest.charge(bytes.length);
    long address = guest.malloc(4L + bytes.length + width);
    cleanups.add(new Cleanup(0, address));
    guest.writeInt(address, bytes.length / width);
    guest.memory().write(address + 4, bytes);
    guest.memory().fill(address + 4 + bytes.length, width, (byte) 0);
    return address;
  }

  private String readString(Entry type, long address, boolean borrowed) {
    long length = guest.readPointer(address) * characterBytes(type);
    String text = text(address + 4, length, charset(type));
    if (!borrowed) {
      guest.call(Helper.FREE, address);
    }
    return text;
  }

  /** Copies text from the guest's memory. */
  String text(long address, long bytes, Charset charset) {
    handles.count(bytes);
    return new String((byte[]) new View(View.BYTES, address, bytes).copy(guest), charset);
  }

  private View readView(long kind, long address) {
    if (kind < 0 || kind >= View.NAMES.size()) {
      throw new Abort("Embind: no typed array has the number " + kind);
    }
    return new View((int) kind, guest.readPointer(address + 4), guest.readPointer(address));
  }

  /** Begins a value with members. The caller ends it, however this returns. */
  private void nest() {
    if (++depth > MOST_NESTED) {
      throw new Abort("Embind: values are nested more than " + MOST_NESTED + " deep");
    }
  }

  /** A field's arguments are those of an element, after a name. */
  private static int offset(Entry member) {
    return member.kind().equals("value_array_element") ? 0 : 1;
  }

  private long struct(Entry type, @Nullable Object value, List<Cleanup> cleanups) {
    List<Entry> members = membersOf(type);
    boolean named = type.kind().equals("value_object");
    if (named
        ? !(value instanceof Map)
        : !(value instanceof List<?> list && list.size() == members.size())) {
      throw mismatch(type, value);
    }
    long address = guest.callPointer(type.a()[3]) & 0xffffffffL;
    cleanups.add(new Cleanup(type.a()[5], address));
    try {
      nest();
      writeMembers(type, members, value, address, cleanups);
    } finally {
      depth--;
    }
    return address;
  }

  private void writeMembers(
      Entry type,
      List<Entry> members,
      @Nullable Object value,
      long address,
      List<Cleanup> cleanups) {
    for (int i = 0; i < members.size(); i++) {
      Entry member = members.get(i);
      handles.count(Handles.OBJECT_BYTES);
      Object item = null;
      if (value instanceof List<?> list) {
        item = list.get(i);
      } else if (value instanceof Map<?, ?> map && ScriptObjects.has(map, member.name())) {
        item = map.get(member.name());
      } else if (!registry.type(member.a()[6]).kind().equals("optional")) {
        throw new IllegalArgumentException(type.name() + " needs the field " + member.name());
      }
      long[] a = member.a();
      int at = offset(member);
      guest.callPointer(a[at + 7], a[at + 8], address, toGuest(a[at + 5], item, cleanups));
    }
  }

  private Object readStruct(Entry type, long address, boolean borrowed) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    List<@Nullable Object> elements = new ArrayList<>();
    try {
      nest();
      for (Entry member : membersOf(type)) {
        long[] a = member.a();
        int at = offset(member);
        handles.count(Handles.OBJECT_BYTES);
        Object item =
            plain(toHost(a[at + 1], guest.callPointer(a[at + 3], a[at + 4], address), false));
        fields.put(member.name(), item);
        elements.add(item);
      }
    } finally {
      depth--;
    }
    if (!borrowed) {
      guest.callPointer(type.a()[5], address);
    }
    return type.kind().equals("value_object") ? fields : elements;
  }

  Bound live(@Nullable Object value) {
    if (!(value instanceof Bound object) || object.registry != registry) {
      throw new IllegalArgumentException(
          "expected an object of this instance, found " + describe(value));
    } else if (object.deleted) {
      throw new IllegalStateException(object + " has been deleted");
    }
    return object;
  }

  /** The address of the part of an object that is of a base class. */
  long addressAs(Entry wanted, @Nullable Object value) {
    long address = live(value).address;
    Entry type = live(value).type;
    for (int steps = 0; type.a()[0] != wanted.a()[0]; steps++) {
      if (type.a()[3] == 0 || steps > MOST_NESTED) {
        throw mismatch(wanted, value);
      }
      address = guest.callPointer(type.a()[7], address) & 0xffffffffL;
      type = registry.type(type.a()[3]);
    }
    return address;
  }

  private long smartPointer(Entry type, @Nullable Object value, List<Cleanup> cleanups) {
    if (value == null) {
      long empty = guest.callPointer(type.a()[7]);
      cleanups.add(new Cleanup(type.a()[11], empty));
      return empty;
    }
    Bound object = live(value);
    if (object.smartType == null || object.smartType.a()[0] != type.a()[0]) {
      throw mismatch(type, value);
    }
    return object.smartAddress;
  }

  private @Nullable Bound readSmartPointer(Entry type, long smart, boolean borrowed) {
    long address = guest.callPointer(type.a()[5], smart) & 0xffffffffL;
    if (address == 0) {
      if (!borrowed) {
        guest.callPointer(type.a()[11], smart);
      }
      return null;
    }
    return new Bound(registry, registry.type(type.a()[1]), address, type, smart);
  }

  private static IllegalArgumentException mismatch(Entry type, @Nullable Object value) {
    return new IllegalArgumentException("expected " + type.name() + ", found " + describe(value));
  }

  /** The text of any other value is the guest's, and may be endless. */
  private static String describe(@Nullable Object value) {
    if (value == Handles.UNDEFINED) {
      return "undefined";
    }
    return value == null || value instanceof Bound || value instanceof Number
        ? "" + value
        : value.getClass().getName();
  }
}
