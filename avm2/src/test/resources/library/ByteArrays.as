// ByteArray: cursors, text, compression and their errors.
package { public class ByteArrays {} }
import flash.utils.ByteArray;

function hex(bytes:*):String {
  var text:String = "";
  for (var i:int = 0; i < bytes.length; i++) text += (256 + bytes[i]).toString(16).substr(1);
  return text;
}
function of(...values):* {
  var bytes:* = new ByteArray();
  for each (var value:int in values) bytes.writeByte(value);
  bytes.position = 0;
  return bytes;
}
function attempt(label:String, action:Function):void {
  try { trace(label, action()); } catch (e:Error) { trace(label, e.errorID); }
}

var b:* = new ByteArray();
b.writeShort(-2); b.writeFloat(0.1); b.endian = "littleEndian"; b.writeUnsignedInt(0xfffffffe);
b.writeDouble(-1.5); b.writeUTF("é€");
trace(hex(b));
b.position = 0; b.endian = "bigEndian"; trace(b.readUnsignedShort(), b.readFloat());
b.endian = "littleEndian"; trace(b.readUnsignedInt(), b.readDouble(), b.readUTF().length, b.bytesAvailable);
b.length = 2; trace(b.position); b = of(255, 254); b.length = 4; b.position = 6; trace(b.bytesAvailable);
b.writeBoolean(true); b[8] = 257; trace(hex(b), b[9], 8 in b, 9 in b, b["0"]);
b.writeBytes(b, 0, 2); trace(hex(b));
var into:* = of(9); of(1, 2, 3).readBytes(into, 2); trace(hex(into), into.position);
trace(of(0xef, 0xbb, 0xbf, 65, 0, 66).readUTFBytes(6), of(0xff, 0xfe, 65, 0, 66, 0), of(0xfe, 0xff, 0, 67));
trace(of(0, 0, 0, 0).atomicCompareAndSwapIntAt(0, 0, 5), of(1).atomicCompareAndSwapLength(1, 3));

attempt("end", function():* { return of(1, 2, 3).readInt(); });
attempt("end of text", function():* { return of(0, 5, 65).readUTF(); });
attempt("range", function():* { of().writeBytes(of(1), 0, 2); });
attempt("null", function():* { of().writeUTFBytes(null); });
attempt("endian", function():* { of().endian = "middle"; });
attempt("encoding", function():* { of().objectEncoding = 2; });
attempt("long text", function():* { of().writeUTF(new Array(65538).join("x")); });
attempt("sealed", function():* { of().other = 1; });
attempt("algorithm", function():* { of(1).compress("zip"); });

for each (var algorithm:String in ["zlib", "deflate", "lzma"]) {
  var data:* = of();
  for (var i:int = 0; i < 3000; i++) data.writeUTFBytes("row " + i % 7);
  data.compress(algorithm);
  trace(algorithm, data.length < 200, data.position == data.length);
  var cut:* = of(); cut.writeBytes(data, 0, 20);
  attempt("cut", function():* { cut.uncompress(algorithm); });
  data.uncompress(algorithm);
  trace(cut.length, data.length, data.position, data.readUTFBytes(10));
}
