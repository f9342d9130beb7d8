package dev.cairn.avm2.library.amf;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.library.bytes.ByteText;
import dev.cairn.avm2.library.keyed.DictionaryObject;
import dev.cairn.avm2.library.xml.XmlNode;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import org.jspecify.annotations.Nullable;

/** Writes AMF 0. A value that only AMF 3 can hold is embedded in that version. */
final class Amf0Writer extends AmfWriter {
  private static final int MOST_IN_SHORT = 0xffff;

  private final Amf3Writer embedded;

  Amf0Writer(ByteArrayObject out, Amf3Writer embedded) {
    super(out);
    this.embedded = embedded;
  }

  @Override
  void begin(@Nullable Object value) {
    if (value == null) {
      out.writeByte(Amf0.NULL);
    } else if (value == Undefined.VALUE || value instanceof FunctionObject) {
      out.writeByte(Amf0.UNDEFINED);
    } else if (value instanceof Boolean truth) {
      out.writeByte(Amf0.BOOLEAN);
      out.writeBoolean(truth);
    } else if (value instanceof String text) {
      writeText(text, Amf0.STRING);
    } else if (value instanceof ScriptObject object) {
      beginObject(object);
    } else {
      out.writeByte(Amf0.NUMBER);
      out.writeDouble(Values.toNumber(value));
    }
  }

  private void beginObject(ScriptObject object) {
    if (object instanceof XmlNode) {
      writeText(object.toMarkup(), Amf0.XML_DOCUMENT);
    } else if (isDate(object)) {
      out.writeByte(Amf0.DATE);
      out.writeDouble(Values.toNumber(object.get("time")));
      out.writeShort(0); // The time zone is reserved.
    } else if (object instanceof ByteArrayObject
        || object instanceof VectorObject
        || object instanceof DictionaryObject
        || avm.type("IExternalizable").isInstance(object)) {
      out.writeByte(Amf0.AMF3_VALUE);
      embedded.write(object);
    } else {
      beginProperties(object);
    }
  }

  private void beginProperties(ScriptObject object) {
    int number = numberOrAdd(object);
    if (number > MOST_IN_SHORT) {
      throw Errors.rangeError(2006);
    }
    if (number >= 0) {
      out.writeByte(Amf0.REFERENCE);
      out.writeShort(number);
      return;
    }
    later(new Enumerated(object, 0));
    if (object instanceof ArrayObject array) {
      out.writeByte(Amf0.ECMA_ARRAY);
      out.writeInt(array.getLength());
      return;
    }
    String alias = settings.aliasOf(object.traits);
    out.writeByte(alias.isEmpty() ? Amf0.OBJECT : Amf0.TYPED_OBJECT);
    if (!alias.isEmpty()) {
      writeName(alias);
    }
    later(new Sealed(object, sealedNames(object.traits), true));
  }

  private void writeText(String text, int marker) {
    byte[] bytes = ByteText.utf8(text);
    if (marker == Amf0.STRING && bytes.length <= MOST_IN_SHORT) {
      out.writeByte(marker);
      out.writeShort(bytes.length);
    } else {
      out.writeByte(marker == Amf0.STRING ? Amf0.LONG_STRING : marker);
      out.writeInt(bytes.length);
    }
    out.write(bytes, 0, bytes.length);
  }

  @Override
  void writeName(String name) {
    out.writeUTF(name);
  }

  @Override
  void endNames() {
    out.writeShort(0);
    out.writeByte(Amf0.OBJECT_END);
  }
}
