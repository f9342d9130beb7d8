import haxe.Int64;
import haxe.crypto.*;
import haxe.io.*;

class Codecs {
  static function main() {
    final text = "Grüße, 世界! The rain in Spain stays mainly in the plain.";
    final bytes = Bytes.ofString(text);
    Out.line(bytes.length, bytes.sub(0, 12).toHex(), bytes.getString(9, 6));
    Out.line(Md5.make(bytes).toHex(), Sha1.make(bytes).toHex());
    Out.line(Sha224.encode("abc"), Sha256.make(bytes).toHex());
    Out.line(new Hmac(SHA256).make(Bytes.ofString("key"), bytes).toHex());
    Out.line(Crc32.make(bytes), Adler32.make(bytes), Base64.encode(bytes));
    Out.line(Base64.decode(Base64.encode(bytes)).compare(bytes), BaseCode.encode("hi", "01234567"));

    final out = new BytesOutput();
    out.writeInt16(-2);
    out.writeUInt24(0xABCDEF);
    out.bigEndian = true;
    out.writeInt32(0x80000001);
    out.writeFloat(1.5);
    out.writeDouble(-Math.PI);
    out.writeString("line one\r\nrest");
    final written = out.getBytes();
    final input = new BytesInput(written);
    Out.line(written.toHex(), input.readInt16(), input.readUInt24());
    input.bigEndian = true;
    Out.line(input.readInt32(), input.readFloat(), input.readDouble(), input.readLine());
    Out.line(input.readAll().toString(), try '${input.readByte()}' catch (e:Eof) "end of input");

    final block = Bytes.alloc(16);
    block.fill(0, 16, 0x11);
    block.setDouble(0, 2.5);
    block.setUInt16(8, 0xBEEF);
    block.blit(10, block, 6, 4);
    Out.line(block.toHex(), block.getInt32(8), Int64.toStr(block.getInt64(0)));
    final floats = Float32Array.fromArray([0.1, 2, -3.25]);
    Out.line(floats[0], floats.view.buffer.toHex(), FPHelper.floatToI32(1), FPHelper.i32ToFloat(0x40490FDB));

    var big = Int64.ofInt(1);
    for (i in 1...21) big *= i;
    Out.line(Int64.toStr(big), Int64.toStr(big / 1000003), Int64.toStr(-big >>> 7));
    Out.line(Int64.toStr(Int64.parseString("-9223372036854775807") - 1), (0x7FFFFFFF : haxe.Int32) * 3);

    final packed = Bytes.ofHex("789ccb48cdc9c957c8402701680308b1");
    Out.line(haxe.zip.InflateImpl.run(new BytesInput(packed)).toString());
    Out.line(haxe.zip.Uncompress.run(packed).toString());
    final archive = new BytesOutput();
    final entries = new List<haxe.zip.Entry>();
    entries.add({
      fileName: "a.txt", fileSize: bytes.length, fileTime: new Date(2001, 2, 3, 4, 5, 6),
      compressed: false, dataSize: bytes.length, data: bytes, crc32: Crc32.make(bytes)
    });
    new haxe.zip.Writer(archive).write(entries);
    for (entry in haxe.zip.Reader.readZip(new BytesInput(archive.getBytes()))) {
      Out.line(entry.fileName, entry.fileTime.toString(), entry.data.toString());
    }
  }
}
