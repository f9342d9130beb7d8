package dev.cairn.avm2.library.bytes;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import org.jspecify.annotations.Nullable;

/** The members of ByteArray, and the two interfaces that it implements. */
public final class ByteArrayClass {
  public static final String FORMAT =
      """
      get endian():String
      set endian(order:String)
      get objectEncoding():uint
      set objectEncoding(version:uint)
      """;
  public static final String INPUT =
      """
      get bytesAvailable():uint
      readBoolean():Boolean
      readByte():int
      readUnsignedByte():uint
      readShort():int
      readUnsignedShort():uint
      readInt():int
      readUnsignedInt():uint -> readInt
      readFloat():Number
      readDouble():Number
      readBytes(bytes:ByteArray, offset:uint = 0, length:uint = 0):void
      readMultiByte(length:uint, charSet:String):String
      readUTF():String
      readUTFBytes(length:uint):String
      readObject()
      """;
  public static final String OUTPUT =
      """
      writeBoolean(value:Boolean):void
      writeByte(value:int):void
      writeShort(value:int):void
      writeInt(value:int):void
      writeUnsignedInt(value:uint):void -> writeInt
      writeFloat(value:Number):void
      writeDouble(value:Number):void
      writeBytes(bytes:ByteArray, offset:uint = 0, length:uint = 0):void
      writeMultiByte(value:String, charSet:String):void
      writeUTF(value:String):void
      writeUTFBytes(value:String):void
      writeObject(value):void
      """;

  private record DefaultEncoding(int version) {}

  private ByteArrayClass() {}

  /** The serializer is the class that has {@code readObject} and {@code writeObject}. */
  public static Definition define(Class<?> serializer) {
    return Definition.ofClass("flash.utils", "ByteArray", ByteArrayClass.class)
        .alsoIn(serializer)
        .instances(ByteArrayObject.class)
        .implementing("IDataInput", "IDataOutput")
        .members(FORMAT + INPUT + OUTPUT)
        .members(
            """
            static get defaultObjectEncoding():uint
            static set defaultObjectEncoding(version:uint)
            get length():uint
            set length(length:uint)
            get position():uint
            set position(position:uint)
            property shareable:Boolean since=17
            clear():void
            compress(algorithm:String = "zlib"):void
            uncompress(algorithm:String = "zlib"):void
            deflate():void
            inflate():void
            atomicCompareAndSwapIntAt(index:int, expected:int, value:int):int since=17
            atomicCompareAndSwapLength(expected:int, length:int):int since=17
            toString():String -> text
            proto toJSON(key:String)
            """);
  }

  public static Definition defineInput() {
    return Definition.ofInterface("flash.utils", "IDataInput").members(FORMAT + INPUT);
  }

  public static Definition defineOutput() {
    return Definition.ofInterface("flash.utils", "IDataOutput").members(FORMAT + OUTPUT);
  }

  public static int getDefaultObjectEncoding(Avm avm) {
    DefaultEncoding chosen = avm.state(DefaultEncoding.class);
    return chosen == null ? ByteArrayObject.AMF3 : chosen.version();
  }

  public static void setDefaultObjectEncoding(Avm avm, int version) {
    boolean isOld = version >= 0 && version < ByteArrayObject.AMF3;
    avm.setState(
        DefaultEncoding.class,
        new DefaultEncoding(isOld ? ByteArrayObject.AMF0 : ByteArrayObject.AMF3));
  }

  public static String toJSON(Object self, @Nullable String key) {
    return "ByteArray";
  }
}
