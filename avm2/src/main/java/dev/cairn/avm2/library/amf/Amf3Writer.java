package dev.cairn.avm2.library.amf;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.library.bytes.ByteText;
import dev.cairn.avm2.library.keyed.DictionaryObject;
import dev.cairn.avm2.library.xml.XmlNode;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.ByteStore;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes AMF 3. */
final class Amf3Writer extends AmfWriter {
  private record Layout(int number, List<String> sealed) {}

  private final Map<String, Integer> strings = new HashMap<>();
  private final Map<Traits, Layout> layouts = new HashMap<>();

  Amf3Writer(ByteArrayObject out) {
    super(out);
  }

  @Override
  void begin(@Nullable Object value) {
    if (value == null) {
      out.writeByte(Amf3.NULL);
    } else if (value == Undefined.VALUE || value instanceof FunctionObject) {
      out.writeByte(Amf3.UNDEFINED);
    } else if (value instanceof Boolean truth) {
      out.writeByte(truth ? Amf3.TRUE : Amf3.FALSE);
    } else if (value instanceof String text) {
      out.writeByte(Amf3.STRING);
      writeName(text);
    } else if (value instanceof ScriptObject object) {
      beginObject(object);
    } else {
      writeNumber(Values.toNumber(value));
    }
  }

  private void writeNumber(double number) {
    if (Values.number(number) instanceof Integer whole
        && whole << Amf3.SPARE_BITS >> Amf3.SPARE_BITS == whole) {
      out.writeByte(Amf3.INTEGER);
      writeU29(whole << Amf3.SPARE_BITS >>> Amf3.SPARE_BITS);
    } else {
      out.writeByte(Amf3.DOUBLE);
      out.writeDouble(number);
    }
  }

  private void beginObject(ScriptObject object) {
    int marker = markerOf(object);
    out.writeByte(marker);
    int number = numberOrAdd(object);
    if (number >= 0) {
      writeU29(2L * number);
      return;
    }
    switch (marker) {
      case Amf3.XML -> writeText(object.toMarkup());
      case Amf3.DATE -> {
        writeHeader(0);
        out.writeDouble(Values.toNumber(object.get("time")));
      }
      case Amf3.BYTE_ARRAY -> {
        ByteStore store = ((ByteArrayObject) object).store;
        int length = store.length;
        writeHeader(length);
        out.write(store.data, 0, length);
      }
      case Amf3.ARRAY -> beginArray((ArrayObject) object);
      case Amf3.DICTIONARY -> beginDictionary((DictionaryObject) object);
      case Amf3.OBJECT -> beginInstance(object);
      default -> beginVector((VectorObject) object, marker);
    }
  }

  private int markerOf(ScriptObject object) {
    if (object instanceof VectorObject) {
      Traits element = object.traits.elementType;
      return switch (element == null ? Traits.Kind.OBJECT : element.kind) {
        case INT -> Amf3.INT_VECTOR;
        case UINT -> Amf3.UINT_VECTOR;
        case NUMBER -> Amf3.NUMBER_VECTOR;
        default -> Amf3.OBJECT_VECTOR;
      };
    } else if (object instanceof ArrayObject) {
      return Amf3.ARRAY;
    } else if (object instanceof XmlNode) {
      return Amf3.XML;
    } else if (object instanceof ByteArrayObject) {
      return Amf3.BYTE_ARRAY;
    } else if (object instanceof DictionaryObject) {
      return Amf3.DICTIONARY;
    } else if (object instanceof NamespaceObject) {
      throw Errors.argumentError(2004);
    }
    return isDate(object) ? Amf3.DATE : Amf3.OBJECT;
  }

  private void beginArray(ArrayObject array) {
    int dense = 0;
    while (dense < array.size()
        && array.own(dense) != ArrayObject.HOLE
        && !(array.own(dense) instanceof FunctionObject)) {
      dense++;
    }
    writeHeader(dense);
    later(new Elements(array, dense));
    later(new Enumerated(array, dense));
  }

  private void beginVector(VectorObject vector, int marker) {
    writeHeader(vector.getLength());
    out.writeBoolean(vector.fixed);
    if (marker == Amf3.OBJECT_VECTOR) {
      Traits element = vector.traits.elementType;
      writeName(settings.aliasOf(element == null ? avm.objectType() : element));
      later(new Elements(vector, vector.getLength()));
      return;
    }
    avm.work(vector.getLength());
    for (int i = 0; i < vector.getLength(); i++) {
      if (marker == Amf3.NUMBER_VECTOR) {
        out.writeDouble(Values.toNumber(vector.load(i)));
      } else {
        out.writeInt(Values.toInt(vector.load(i)));
      }
    }
  }

  private void beginDictionary(DictionaryObject dictionary) {
    ArrayObject entries = avm.newArray();
    for (int i = dictionary.nextIndex(0); i != 0; i = dictionary.nextIndex(i)) {
      Object key = dictionary.nameAt(i);
      entries.push(key instanceof ScriptObject ? key : Values.toString(key));
      entries.push(dictionary.valueAt(i));
    }
    writeHeader(entries.size() / 2);
    out.writeBoolean(dictionary.hasWeakKeys);
    later(new Elements(entries, entries.size()));
  }

  private void beginInstance(ScriptObject object) {
    Traits type = object.traits;
    boolean isExternal = avm.type("IExternalizable").isInstance(object);
    Layout layout = layouts.get(type);
    if (layout == null) {
      layout = writeLayout(type, isExternal);
    } else {
      writeHeader(2L * layout.number());
    }
    if (isExternal) {
      object.invoke("writeExternal", out);
      return;
    }
    if (type.isDynamic) {
      later(new Enumerated(object, 0));
    }
    later(new Sealed(object, layout.sealed(), false));
  }

  private Layout writeLayout(Traits type, boolean isExternal) {
    String alias = settings.aliasOf(type);
    if (isExternal && alias.isEmpty()) {
      throw Errors.argumentError(2004);
    }
    Layout layout = new Layout(layouts.size(), isExternal ? List.of() : sealedNames(type));
    layouts.put(type, layout);
    int flags = (isExternal ? Amf3.EXTERNAL : 0) | (type.isDynamic ? Amf3.DYNAMIC : 0);
    writeHeader(layout.sealed().size() << Amf3.SEALED_SHIFT | flags | Amf3.NEW_LAYOUT);
    writeName(alias);
    for (String name : layout.sealed()) {
      writeName(name);
    }
    return layout;
  }

  @Override
  void writeName(String name) {
    Integer number = name.isEmpty() ? null : strings.putIfAbsent(name, strings.size());
    if (number == null) {
      writeText(name);
    } else {
      writeU29(2L * number);
    }
  }

  @Override
  void endNames() {
    writeHeader(0);
  }

  private void writeText(String text) {
    byte[] bytes = ByteText.utf8(text);
    writeHeader(bytes.length);
    out.write(bytes, 0, bytes.length);
  }

  /** A length or flags, marked as not being a reference. */
  private void writeHeader(long value) {
    writeU29(2 * value + 1);
  }

  /** Up to three groups of seven bits, or three and then a whole byte. */
  private void writeU29(long value) {
    if (value >= 1 << 29) {
      throw Errors.rangeError(2006);
    }
    int lastBits = value < 1 << 21 ? 7 : 8;
    int leading = (int) (value >> lastBits);
    for (int shift = 14; shift >= 0; shift -= 7) {
      if (leading >> shift != 0 || lastBits == 8) {
        out.writeByte(leading >> shift | 0x80);
      }
    }
    out.writeByte((int) value & ((1 << lastBits) - 1));
  }

  private final class Elements implements Parts {
    private final ScriptObject list;
    private final int count;
    private int next;

    Elements(ScriptObject list, int count) {
      this.list = list;
      this.count = count;
    }

    @Override
    public boolean writeNext() {
      if (next == count) {
        return false;
      }
      begin(list.getIndex(next++));
      return true;
    }
  }
}
