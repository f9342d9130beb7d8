// String, its use of RegExp, and the percent escapes.
package { public class Texts {} }
function attempt(f:Function):void { try { trace(f()); } catch (e:Error) { trace(e.name, e.errorID); } }
var s:* = "abcabc";
trace(s.indexOf("c", -5), s.indexOf("", 99), s.indexOf(null), s.lastIndexOf("a", NaN), s.lastIndexOf("a", -1));
trace(s.charAt(-0.5), s.charAt(6) == "", s.charCodeAt(NaN), s.charCodeAt(6));
trace(s.slice(-2), s.slice(4, 2) == "", s.substring(4, -1), s.substr(-4, 2), s.substr(1, -2));
trace("a".localeCompare("c"), "a".localeCompare("abc"), s.concat(1, null, undefined));
trace("".split(",").length, "a,,b".split(",", 2), s.split(""), s.split(undefined), "a1b22".split(/(\d)+/));
trace(s.split(/x*/), s.split(new RegExp("")).length);
trace(escape("\u00df\u00b5\u00ff\u0131".toUpperCase() + "\u0130\u10a0\u03a3".toLowerCase()));
trace(String["fromCharCode"](65, 65602), String["prototype"].toString() == "");
trace(String["prototype"].charAt.call(1234, 2));
attempt(function():* { return String["prototype"].toString.call(5); });

trace(s.replace("b", "[$&]"), s.replace(/b/, "[$&$`$'$$$1]"), s.replace(/(a)(x)?/g, "$2$1$01"));
trace(s.replace(/x*/g, "-"), s.replace(/x*/g, function():String { return "-"; }));
trace(s.replace(/(x)?(c)/, function(all:*, x:*, c:*, at:*, whole:*):String { return [x === "", c, at, whole].join(); }));
trace(s.match(/[ab]/g), s.match(/z/g).length, s.match(/z/), s.match("c(.)"), s.search("c"));

var r:* = /(?P<first>a)(?P<none>x)?/g;
var m:* = r.exec(s);
trace(m.first, m.none === "", m[2], m.index, m.input, r.lastIndex, r.exec(s).index, r.exec(s), r.lastIndex);
trace(r("cba").index, new RegExp("a", "xsmigq"), RegExp(r) === r, new RegExp(r) === r, RegExp["prototype"]);
trace(new RegExp("(").test("("), new RegExp("/a/i").ignoreCase);
attempt(function():* { return new RegExp(r, "g"); });

var wide:String = "a b/\u00e9\u20ac" + String["fromCharCode"](0xd83d, 0xde00);
trace(escape(wide), unescape(escape(wide)) == wide, unescape("%u12%zz%4"));
trace(encodeURI(wide), encodeURIComponent(wide), decodeURIComponent(encodeURI(wide)) == wide);
trace(decodeURI("%2F%41"), decodeURIComponent("%2F%41"), encodeURI(null), encodeURI());
for each (var bad:String in ["%", "%c3", "%80", "%c3%41", "%c0%80"]) {
  attempt(function():* { return decodeURI(bad); });
}
attempt(function():* { return encodeURI(String["fromCharCode"](0xdc00)); });
