// AMF3: what is written for each kind of value, and what is read back.
package { public class Serializing {} }
import flash.net.*;
import flash.utils.*;

class Sealed {
  public var shown:int = 1;
  [Transient] public var hidden:int = 2;
  public const fixed:int = 3;
  public function get computed():int { return 4; }
}

class External implements IExternalizable {
  public var parts:Array = [];
  public function writeExternal(out:IDataOutput):void { Object(out).writeUTF("shared"); Object(out).writeObject(parts); }
  public function readExternal(input:IDataInput):void { parts = [Object(input).readUTF(), Object(input).readObject()]; }
}

function trip(value:*):* {
  var bytes:* = new ByteArray();
  bytes.writeObject(value);
  var text:String = "";
  for (var i:int = 0; i < bytes.length; i++) text += (256 + bytes[i]).toString(16).substr(1);
  trace(text);
  bytes.position = 0;
  return bytes.readObject();
}
function read(...values):void {
  var bytes:* = new ByteArray();
  for each (var value:int in values) bytes.writeByte(value);
  bytes.position = 0;
  try { trace(bytes.readObject()); } catch (e:Error) { trace(e.errorID); }
}

trace(trip([undefined, null, true, 127, 128, 0x3fff, 0x200000, -1, 0xfffffff, 0x10000000, 0.5, "a", "a", ""]));
var sparse:Array = [1]; sparse[3] = 2; trace(trip(sparse));
var loop:Object = {}; loop.self = loop; loop = trip(loop); trace(loop.self === loop);
var day:Date = new Date(86400000); var days:* = trip([day, day]); trace(days[0] === days[1], days[0].getTime());
trace(trip(new XML("<a b='c'/>")).@b, trip({skipped: trace}).skipped);
trace(trip(Vector.<int>([-1, 2])), trip(Vector.<Number>([0.5])), trip(Vector.<String>(["s"])));
var table:* = new Dictionary(); table[day] = 5;
for (var key:* in trip(table)) trace(key is Date);

trace(trip(new Sealed()) is Sealed);
registerClassAlias("s", Sealed);
trace(trip([new Sealed(), new Sealed()])[1] is Sealed, getClassByAlias("s"));
try { trip(new External()); } catch (e:Error) { trace(e.errorID); }
try { getClassByAlias("none"); } catch (e:Error) { trace(e.errorID); }
registerClassAlias("e", External);
var external:* = new External(); external.parts = ["x", "x"];
trace(trip(["x", external])[1].parts);

read(); read(6, 2); read(9, 2); read(10, 5); read(99); read(6, 9, 65); read(10, 7, 3, 115);
