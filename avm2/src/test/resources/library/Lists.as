// Array and Vector: holes, sparse elements, generic receivers, sorting and bounds.
package { public class Lists {} }

function attempt(f:Function):* { try { return f(); } catch (e:Error) { return e.name + " " + e.errorID; } }
function keys(o:*):String { var all:Array = []; for (var k:* in o) all.push(k); return all.sort().join(); }

var a:* = [1, 2, 3, 4, 5];
delete a[1];
trace(a, 1 in a, a.length, keys(a));
a[100000] = "far"; a.named = 1;
trace(a.length, a[100000], keys(a));
a.length = 3;
trace(a, a[100000], keys(a));
a[4294967294] = "last"; a[4294967295] = "no element";
trace(a.length, keys(a));
trace(attempt(function():* { return new Array(1.5); }), new Array(2).length, new Array("2").length);

a = [1, 2, 3, 4, 5];
trace(a.splice(1, 2, "x", "y", "z"), a, a.splice(-1), a.splice(), a.slice(-3, -1));
trace(a.unshift(0, 0), a.shift(), a.pop(), a.concat([7, [8]], 9).length, a.reverse());
trace(a.indexOf("y"), a.lastIndexOf(0, -1), a.indexOf("1"), [null, undefined, 1].join("-"));
trace([1, 2, 3].filter(function(v:*, i:*, all:*):* { return v == 2 ? 1 : true; }));
trace([1, 2, 3].map(function(v:*, i:*, all:*):* { return v * i; }), [].every(null), [].some(null));

var like:* = {0: "a", 1: "b", length: 2}, proto:* = Array["prototype"], push:* = proto["push"];
trace(push.call(like, "c"), proto["join"].call(like, "+"), proto["shift"].call(like), like.length);

trace([10, 9, 1, undefined, "B", "a"].sort(), ["b", "A", "C"].sort(1 | 2), [10, 9, 1].sort(16));
trace([3, 1, 3].sort(4), [30, 10, 20].sort(8 | 16), attempt(function():* { return [1, "x"].sort(16); }));
var seen:Array = [];
a = [5, 3, 8, 1, 9, 2, 7];
a.sort(function(x:*, y:*):* { seen.push("" + x + y); return x - y; });
trace(seen);
var people:Array = [{n: "b", age: 2}, {n: "a", age: 10}, {n: "c", age: 2}];
function names(p:*, i:*, all:*):* { return p.n; }
trace(people.sortOn("age", 16).map(names), people.sortOn(["age", "n"], [16, 2]).map(names));

var v:Vector.<uint> = new Vector.<uint>(2);
v[2] = -1; v.push(1.9);
trace(v, v.length, v.indexOf(4294967295), attempt(function():* { v[5] = 1; }), attempt(function():* { return v[1.5]; }));
v.fixed = true;
trace(attempt(function():* { v.pop(); }), attempt(function():* { v.length = 0; }), v.splice(0, 1, 7), v);
var numbers:Vector.<Number> = Vector.<Number>([3, "1.5", null]);
trace(numbers.sort(16), numbers.concat(numbers).reverse(), new Vector.<Number>().pop());
var texts:Vector.<String> = new Vector.<String>(1), loose:* = texts;
loose[1] = 5; loose.push(undefined);
trace(texts, typeof texts[1], texts is Vector.<*>, numbers is Vector.<*>, attempt(function():* { return loose.named; }));
var lists:* = new Vector.<Array>();
trace(attempt(function():* { lists.push(1); }), attempt(function():* { return Vector.<int>(1); }));
