package dev.cairn.avm2.library.amf;

import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** Reads AMF 0. */
final class Amf0Reader extends AmfReader {
  private final Amf3Reader embedded;

  Amf0Reader(ByteArrayObject in, Amf3Reader embedded) {
    super(in);
    this.embedded = embedded;
  }

  @Override
  @Nullable Object begin() {
    return switch (in.readUnsignedByte()) {
      case Amf0.NUMBER -> Values.number(in.readDouble());
      case Amf0.BOOLEAN -> in.readBoolean();
      case Amf0.STRING -> readName();
      case Amf0.LONG_STRING -> in.readText(readCount());
      case Amf0.NULL -> null;
      case Amf0.UNDEFINED, Amf0.UNSUPPORTED -> Undefined.VALUE;
      case Amf0.REFERENCE -> recall(in.readUnsignedShort());
      case Amf0.OBJECT -> new Properties(remember(avm.newObject()));
      case Amf0.TYPED_OBJECT -> new Properties(remember(settings.classOf(readName()).construct()));
      case Amf0.ECMA_ARRAY -> beginEcmaArray();
      case Amf0.STRICT_ARRAY -> new Elements(remember(avm.newArray()), readCount());
      case Amf0.DATE -> readDate();
      case Amf0.XML_DOCUMENT -> avm.construct("XML", in.readText(readCount()));
      case Amf0.AMF3_VALUE -> embedded.read();
      default -> throw Errors.rangeError(2006);
    };
  }

  private Properties beginEcmaArray() {
    int length = in.readInt();
    ArrayObject array = avm.newArray();
    return new Properties(remember(array)) {
      @Override
      boolean advance() {
        boolean hasMore = super.advance();
        if (!hasMore && Integer.toUnsignedLong(length) > array.length()) {
          array.setLength(length);
        }
        return hasMore;
      }
    };
  }

  private @Nullable Object readDate() {
    double time = in.readDouble();
    in.readShort(); // The time zone is reserved.
    return avm.construct("Date", time);
  }

  private String readName() {
    return in.readText(in.readUnsignedShort());
  }

  private long readCount() {
    return Integer.toUnsignedLong(in.readInt());
  }

  /** Named values, up to an empty name and the end marker. */
  private class Properties extends Unfinished {
    private String name = "";

    Properties(ScriptObject object) {
      super(object);
    }

    @Override
    boolean advance() {
      name = readName();
      if (name.isEmpty()) {
        if (in.readUnsignedByte() == Amf0.OBJECT_END) {
          return false;
        }
        in.setPosition(in.getPosition() - 1);
      }
      return true;
    }

    @Override
    void accept(@Nullable Object part) {
      setProperty(object, name, part);
    }
  }
}
