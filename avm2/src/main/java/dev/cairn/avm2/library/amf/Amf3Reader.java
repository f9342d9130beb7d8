package dev.cairn.avm2.library.amf;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.KeyedAccess;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads AMF 3. */
final class Amf3Reader extends AmfReader {
  private record Layout(ClassObject type, int flags, List<String> sealed) {}

  private static final Multiname KEY = Multiname.of("");

  private final List<String> strings = new ArrayList<>();
  private final List<Layout> layouts = new ArrayList<>();

  Amf3Reader(ByteArrayObject in) {
    super(in);
  }

  @Override
  @Nullable Object begin() {
    int marker = in.readUnsignedByte();
    return switch (marker) {
      case Amf3.UNDEFINED -> Undefined.VALUE;
      case Amf3.NULL -> null;
      case Amf3.FALSE -> false;
      case Amf3.TRUE -> true;
      case Amf3.INTEGER -> readU29() << Amf3.SPARE_BITS >> Amf3.SPARE_BITS;
      case Amf3.DOUBLE -> Values.number(in.readDouble());
      case Amf3.STRING -> readString();
      default -> beginObject(marker);
    };
  }

  private Object beginObject(int marker) {
    if (marker > Amf3.DICTIONARY) {
      throw Errors.rangeError(2006);
    }
    int word = readU29();
    int header = word >> 1;
    if ((word & 1) == 0) {
      return recall(header);
    }
    return switch (marker) {
      case Amf3.XML, Amf3.XML_DOCUMENT -> remember(avm.construct("XML", in.readText(header)));
      case Amf3.DATE -> remember(avm.construct("Date", in.readDouble()));
      case Amf3.BYTE_ARRAY -> readByteArray(header);
      case Amf3.ARRAY -> new ArrayParts(remember(avm.newArray()), header);
      case Amf3.OBJECT -> beginInstance(header);
      case Amf3.DICTIONARY ->
          new Entries(remember(avm.construct("Dictionary", in.readBoolean())), header);
      default -> beginVector(marker, header);
    };
  }

  private ScriptObject readByteArray(int length) {
    ByteArrayObject bytes = ByteArrayObject.empty(avm);
    if (length > 0) {
      in.readBytes(bytes, 0, length);
    }
    return remember(bytes);
  }

  private Object beginVector(int marker, int length) {
    boolean isFixed = in.readBoolean();
    Traits element =
        switch (marker) {
          case Amf3.INT_VECTOR -> avm.type("int");
          case Amf3.UINT_VECTOR -> avm.type("uint");
          case Amf3.NUMBER_VECTOR -> avm.numberType();
          default -> elementType(readString());
        };
    VectorObject vector = VectorObject.of(avm.vectorType(element));
    remember(vector);
    if (marker == Amf3.OBJECT_VECTOR) {
      return new VectorParts(vector, length, isFixed);
    }
    for (int i = 0; i < length; i++) {
      avm.work(1);
      vector.push(marker == Amf3.NUMBER_VECTOR ? (Object) in.readDouble() : (Object) in.readInt());
    }
    vector.fixed = isFixed;
    return vector;
  }

  private @Nullable Traits elementType(String alias) {
    return alias.equals("*") ? null : settings.classOf(alias).instanceTraits;
  }

  private Object beginInstance(int header) {
    Layout layout =
        (header & Amf3.NEW_LAYOUT) == 0 ? entry(layouts, header >> 1) : readLayout(header);
    ScriptObject object = remember(layout.type().construct());
    if ((layout.flags() & Amf3.EXTERNAL) == 0) {
      return new Properties(object, layout);
    }
    object.invoke("readExternal", in);
    return object;
  }

  private Layout readLayout(int header) {
    String alias = readString();
    ClassObject type = settings.classOf(alias);
    if ((header & Amf3.EXTERNAL) != 0
        && !type.instanceTraits.isSubtypeOf(avm.type("IExternalizable"))) {
      throw Errors.argumentError(2173, alias);
    }
    Layout layout = new Layout(type, header, new ArrayList<>());
    for (int left = header >> Amf3.SEALED_SHIFT; left > 0; left--) {
      avm.work(1);
      layout.sealed().add(readString());
    }
    layouts.add(layout);
    return layout;
  }

  private String readString() {
    int word = readU29();
    if ((word & 1) == 0) {
      return entry(strings, word >> 1);
    }
    String text = in.readText(word >> 1);
    if (!text.isEmpty()) {
      strings.add(text);
    }
    return text;
  }

  private int readU29() {
    int value = 0;
    for (int i = 0; i < 3; i++) {
      int next = in.readUnsignedByte();
      value = value << 7 | (next & 0x7f);
      if (next < 0x80) {
        return value;
      }
    }
    return value << 8 | in.readUnsignedByte();
  }

  /** Named properties up to an empty name, then the elements. */
  private final class ArrayParts extends Elements {
    private boolean inNames = true;
    private String name = "";

    ArrayParts(ScriptObject array, int count) {
      super(array, count);
    }

    @Override
    boolean advance() {
      if (inNames) {
        name = readString();
        inNames = !name.isEmpty();
      }
      return inNames || super.advance();
    }

    @Override
    void accept(@Nullable Object part) {
      if (inNames) {
        setProperty(object, name, part);
      } else {
        super.accept(part);
      }
    }
  }

  private static final class VectorParts extends Elements {
    private final boolean isFixed;

    VectorParts(VectorObject vector, int count, boolean isFixed) {
      super(vector, count);
      this.isFixed = isFixed;
    }

    @Override
    boolean advance() {
      boolean hasMore = super.advance();
      ((VectorObject) object).fixed = isFixed && !hasMore;
      return hasMore;
    }
  }

  /** Sealed values in the layout's order, then named ones up to an empty name. */
  private final class Properties extends Unfinished {
    private final Layout layout;
    private int next;
    private String name = "";

    Properties(ScriptObject object, Layout layout) {
      super(object);
      this.layout = layout;
    }

    @Override
    boolean advance() {
      if (next < layout.sealed().size()) {
        name = layout.sealed().get(next++);
        return true;
      }
      name = (layout.flags() & Amf3.DYNAMIC) == 0 ? "" : readString();
      return !name.isEmpty();
    }

    @Override
    void accept(@Nullable Object part) {
      setProperty(object, name, part);
    }
  }

  private static final class Entries extends Unfinished {
    private int left;
    private @Nullable Object key;

    Entries(ScriptObject dictionary, int count) {
      super(dictionary);
      left = count;
    }

    @Override
    boolean advance() {
      return left > 0;
    }

    @Override
    void accept(@Nullable Object part) {
      if (key != null) {
        KeyedAccess.setComputed(object, key, part, KEY, object.avm());
        key = null;
        left--;
      } else if (part instanceof String || part instanceof ScriptObject) {
        key = part;
      } else {
        throw Errors.argumentError(2004);
      }
    }
  }
}
