// A class that a movie can link to an embedded file. Without one it is an empty ByteArray.
package {
  import flash.utils.ByteArray;

  public class Embedding extends ByteArray {
    public static function read():String {
      var file:* = new Embedding();
      return file.readUTFBytes(file.bytesAvailable);
    }
  }
}
trace("[" + Embedding.read() + "]");
