// describeType of a class and of its instance. The order of members is not defined, so it is sorted.
package { public class Describing {} }
import avmplus.FLASH10_FLAGS;
import avmplus.describeType;

interface Shown { function show(times:int = 1):String; }

class Base {
  public static const LIMIT:int = 1;
  protected var unseen:int;
  [Note("plain", key="value")] public var open:Vector.<String>;
  public function get size():Number { return 0; }
}

dynamic class Derived extends Base implements Shown {
  public function Derived(first:Base, second:* = null) {}
  [Transient] public function set size(value:Number):void {}
  public function show(times:int = 1):String { return ""; }
}

function print(x:*, indent:String):String {
  var text:String = indent + x.name(), parts:Array = [];
  for each (var attribute:* in x.attributes()) text += " " + attribute.name() + "=" + attribute;
  for each (var child:* in x.children()) parts.push("\n" + print(child, indent + "  "));
  return text + parts.sort().join("");
}
for each (var value:* in [Base, new Derived(null), 5, null]) trace(print(describeType(value, FLASH10_FLAGS), ""));
