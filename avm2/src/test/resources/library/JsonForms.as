// JSON.
package { public class JsonForms {} }
function attempt(f:Function):void { try { trace(f()); } catch (e:Error) { trace(e.name, e.errorID); } }
class Record {
  public var kept:int = 1;
  [Transient] public var dropped:int = 2;
  private var hidden:int = 3;
  public function get computed():String { return "c"; }
  public function set written(value:int):void {}
}
class Custom {
  public function toJSON(key:String):* { return "custom at " + key; }
}

trace(JSON.stringify([new Record(), new Custom(), undefined, attempt, NaN, -0, 1e21, "\u0001\"\n/"]));
trace(JSON.stringify({a: [1, {}, [], {b: undefined}]}, null, 2));
trace(JSON.stringify({a: 1, b: {a: 2, c: 3}, 7: 4}, ["b", "a", 7, "a", true], "abcdefghijklm"));
trace(JSON.stringify({a: [1, 2]}, function(key:String, value:*):* { return value is Number ? key + value : value; }));
trace(JSON.stringify(undefined), JSON.stringify(attempt), JSON.stringify(new <int>[1, 2]));
var loop:Array = [];
loop.push({back: loop});
attempt(function():* { return JSON.stringify(loop); });
attempt(function():* { return JSON.stringify(1, "not a function"); });

trace(JSON.parse(' [007, -1.5e2, "\\u0041\\/", {"0": null}, [], true] '));
trace(JSON.stringify(JSON.parse('{"a": [1, 2, 3]}', function(key:String, value:*):* { return value === 2 ? undefined : value; })));
for each (var bad:String in ["", "[1,]", "{1: 2}", "1 2", "\"\t\"", "1.", "tru", "[}", null]) {
  attempt(function():* { return JSON.parse(bad); });
}
