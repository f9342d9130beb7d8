// Dictionary and Proxy.
package { public class Keyed {} }
import flash.utils.*;

dynamic class Loud extends Proxy {
  public var declared:int = 1;
  flash_proxy override function getProperty(name:*):* {
    return "get " + name + " " + (name is QName) + " " + this.flash_proxy::isAttribute(name);
  }
  flash_proxy override function setProperty(name:*, value:*):void { trace("set", name, value); }
  flash_proxy override function hasProperty(name:*):Boolean { trace("has", name); return true; }
  flash_proxy override function deleteProperty(name:*):Boolean { trace("delete", name); return false; }
  flash_proxy override function callProperty(name:*, ...rest):* { return "call " + name + " " + rest; }
  flash_proxy override function getDescendants(name:*):* { return "below " + name; }
  flash_proxy override function nextNameIndex(index:int):int { return index < 2 ? index + 1 : 0; }
  flash_proxy override function nextName(index:int):String { return "name" + index; }
  flash_proxy override function nextValue(index:int):* { return index * 10; }
}

var d:* = new Dictionary();
var first:Object = {}, second:Object = {};
d[first] = 1; d[second] = 2; d["[object Object]"] = 3; d[7] = 4; d["7"] += 1; d[1.5] = 6; d[null] = 7;
trace(d[first], d[second], d[{}], d[7.0], d["1.5"], d["null"], first in d, {} in d);
var kinds:Array = [];
for (var key:* in d) kinds.push(typeof key);
trace(kinds.sort(), delete d[first], first in d, d.toString is Function);
var many:* = new Dictionary(), sum:int = 0;
for (var i:int = 0; i < 1000; i++) many[{n: i}] = i;
for (key in many) { sum += many[key]; delete many[key]; }
for each (var left:* in many) trace("left", left);
trace(sum);

var p:* = new Loud();
trace(p.declared, p.other, p.@attr, p..deep, p.method(1, 2));
p.other = 5; p.declared = 6;
trace("x" in p, delete p.y);
for (key in p) trace(key);
for each (key in p) trace(key);
try { new Proxy()["missing"]; } catch (e:Error) { trace(e.errorID); }
