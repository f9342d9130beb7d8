// Number, int, uint, Boolean and Math.
package { public class Arithmetic {} }
function attempt(f:Function):void { try { trace(f()); } catch (e:Error) { trace(e.name, e.errorID); } }
var n:* = 255.75;
trace(n.toString(16), (-n).toString(2), n.toFixed(1), n.toPrecision(2), n.toExponential(3), n.toPrecision(undefined));
trace(int("0x10"), uint(-1), Number(), int(), Boolean(""), new Boolean("a"), new Number("1e3") is int);
trace(int["MIN_VALUE"], uint["MAX_VALUE"], Number["MAX_VALUE"], Number["MIN_VALUE"], Number["prototype"].valueOf());
trace(parseInt("z", 36), parseInt("0x1f", 10), parseInt("7", 1), parseFloat("1.5e2x"), isNaN(), isFinite("3"));
attempt(function():* { return n.toString(37); });
attempt(function():* { return n.toFixed(21); });
attempt(function():* { return n.toPrecision(); });
attempt(function():* { return int["prototype"].valueOf.call(1.5); });
attempt(function():* { return Boolean["prototype"].toString.call(1); });

var math:* = Math;
trace(math.round(-2.5), math.round(2.5), math.max(), math.min(), math.max(1, 2, "7", 3), math.min(1, 2, NaN));
trace(1 / math.min(0, -0), math.pow(2, -1074), math.pow(1.1, 50), math.pow(-1, Infinity), math.pow(NaN, 0));
trace(Number["sqrt"](16), Number["PI"] == math.PI, math.random() < 1);
attempt(function():* { return new math(); });
attempt(function():* { return math(); });
