package { public class Changes {} }
// Loops that run until their code is specialised, and then meet what it was not made for.
// The text is also JavaScript, and node printed the expected output.
var TURNS = 3000;

function Point(x, y) { this.x = x; this.y = y; }
Point.prototype.sum = function () { return this.x + this.y; };
Point.prototype.missing = null;
function Heir(x) { this.x = x; }
Heir.prototype = new Point(100, 200);

function readAll(list) {
  var seen = [];
  for (var i = 0; i < list.length; i++) seen.push(String(list[i].sum()));
  return seen.join(" ");
}

function valuesChangeType() {
  var p = new Point(0, 1), last;
  var later = [0.5, "s", null, undefined, true, -0, NaN, 4294967296, {valueOf: function () { return 7; }}];
  var seen = [];
  for (var i = 0; i < TURNS + later.length; i++) {
    p.x = i < TURNS ? i : later[i - TURNS];
    last = p.x * 2 + p.y;
    if (i >= TURNS) seen.push(last + "/" + (1 / p.x) + "/" + (p.x | 0) + "/" + typeof p.x);
  }
  trace(seen.join(" "));
}

function prototypesChange() {
  var list = [new Point(1, 2), new Heir(3)];
  for (var i = 0; i < TURNS; i++) readAll(list);
  trace(readAll(list));
  Heir.prototype.y = "y";
  trace(readAll(list));
  Heir.prototype.sum = function () { return "heir"; };
  trace(readAll(list));
  list[0].sum = function () { return "own"; };
  delete Heir.prototype.sum;
  delete Heir.prototype.y;
  trace(readAll(list));
  Object.prototype.y = 5;
  trace(readAll(list));
  delete Object.prototype.y;
  delete list[0].sum;
  trace(readAll(list) + " " + list[0].missing + " " + list[1].absent);
}

function Bare() {}
function widen(o, i) {
  o.a = i; o.b = "b"; o.c = i / 2; o.d = null; o.e = 1; o.f = 2; o.g = 3; o.h = 4; o.i = 5; o.j = 6;
  o.k = 7; o.l = 8; o.m = 9; o.n = 10; o.o = 11; o.p = 12; o.q = i + 0.25; o.r = "r";
  return o;
}

function objectsOutgrowTheirFields() {
  var sum = 0, o, names = [];
  for (var i = 0; i < TURNS; i++) {
    o = widen(i % 3 == 0 ? {} : i % 3 == 1 ? new Bare() : new Object(), i);
    sum += o.a + o.c + o.j + o.q + o.r.length;
  }
  for (var name in o) names.push(name + o[name]);
  trace(sum + " " + names.sort().join());
}

function copy(to, from, count) { for (var i = 0; i < count; i++) to[i] = from[i]; return to; }

function elementsChangeKind() {
  var numbers = [], copied = [];
  for (var i = 0; i < TURNS; i++) numbers.push(i / 4);
  copy(copied, numbers, TURNS);
  copy(copied, numbers, TURNS);
  var holey = [1, NaN, -0];
  holey[5] = 2.5;
  Array.prototype[4] = "inherited";
  copy(copied, holey, 7);
  delete Array.prototype[4];
  trace(String(copied[1]), 1 / copied[2], copied[3], copied[4], copied[5], copied[6], copied[7], 3 in holey, 1 in holey);
  numbers.length = 4;
  numbers.shift();
  numbers.unshift(9, 8);
  numbers.splice(2, 1, "x", 7);
  trace(copy([], numbers, 6).join(), copy({}, [4, 5], 2)[1], copy([], {0: "a", 1: 2}, 2).join());
  var sum = 0;
  for (var at = 0; at < TURNS + 3; at++) sum += copied[at < TURNS ? 100 : at - TURNS - 1.5] || 1;
  trace(sum);
}

function conversionsKeepTheirOrder() {
  var log = [], count = 0, result;
  var counter = {valueOf: function () { log.push("c"); return ++count; }};
  var other = {valueOf: function () { log.push("o"); return 10; }};
  for (var i = 0; i <= TURNS; i++) {
    var holder = {a: i < TURNS ? i : counter, b: i < TURNS ? 2 : other};
    var a = holder.a;
    result = [a - a, holder.b - a, a & holder.b, Math.max(holder.b, a), a + holder.b];
  }
  trace(result.join() + " " + log.join(""));
}

function loopsKeepTheirState(start) {
  var text = "", caught = 0, total = start, items = [new Point(1, 2), null, {x: 0.5}];
  function bump(by) { total += by; return total; }
  for (var round = 0; round < 3; round++) {
    for (var i = 0; i < TURNS; i++) {
      try { bump(items[i % (round + 1)].x); } catch (error) { caught++; }
      text += round;
    }
  }
  trace(total + " " + caught + " " + text.length + " " + text.charAt(TURNS));
}

function constructorsChange() {
  var makers = [Point, Heir, Array, function (x) { return {x: -x}; }, function (x) { this.x = x; return 3; }];
  var seen = [];
  for (var i = 0; i < TURNS + makers.length; i++) {
    var Maker = makers[Math.max(0, i - TURNS)], made = new Maker(2, 3);
    if (i == TURNS - 1) Point.prototype = {missing: "new"};
    if (i >= TURNS - 1) seen.push(made.x + "/" + made.missing + "/" + (made instanceof Point));
  }
  trace(seen.join(" "));
}

valuesChangeType();
prototypesChange();
objectsOutgrowTheirFields();
elementsChangeKind();
conversionsKeepTheirOrder();
loopsKeepTheirState(0.25);
constructorsChange();
