// Where the original compiler departs from ECMAScript. dialect.out is what the original printed.
VM.warnUndef = 0;
function note (s) { System.print (s, " "); return s; }

print (010, 0x1F, 1., .5, 1e3, 2147483648, 0xffffffff, -2147483648, #'a', #'\n', 0x);
print ("\101\x42\u0043\
D", "\777"[0], "a
b".length, /\x41\.\n/.source.length, 8 /2/ 2);

{ var inner = 1; }
if (true) var beside = 2;
for (var i = 0; i < 2; i++) ;
function globals () { return "" + typeof inner + typeof beside + typeof i; }
print (typeof inner, beside, typeof i, globals ());
function late () { x = "global"; var x = "local"; return x; }
print (late (), x);
function reused () { { var a = 7; } { var b; return b; } }
print (reused ());

var list = [1, 2];
list[note (0)] += note (5);
list[note (1)]++;
print (list, [1,].length, [,].length, [note (1), note (2)].length);
var text = "5";
text++;
print (text, typeof +text, ~5, void 1);

function skips () { try { return "returned"; } finally { print ("not run"); } }
function fails () { throw "escaped"; }
function unguarded () { try { return fails (); } catch (e) { return "not caught"; } }
print (skips ());
try { unguarded (); } catch (e) { print (e); }
try { throw 1; }
catch (e if e.no.such) { print ("a guard that fails"); }
catch (e if e == 1) { print ("first"); }
catch (e) { print ("second too"); }

switch (2) { case 1: print (1); default: print ("default"); case 2: print (2); }
switch ("1") { case 1: print ("loosely equal"); }

var turns = 0;
again: for (note ("start"); turns < 3; turns++)
  if (turns++ == 0) continue again;
out: for (var k in [1, 2, 3])
  switch (k) { case 2: break out; default: print (k); }

function outer () { note (typeof outer.sub); function sub () { return 3; } return outer.sub (); }
function count (a) { a = 9; arguments[1] = 0; return arguments.join (); }
print (outer (), count (1, 2, 3));
var box = {size: 1, "k": 2, 0: 3};
print (box["k"], box[0]);

a = /a/g; b = /a/g; a.exec ("aaa");
print (b.lastIndex);
a = 1
++
a
print (a)

print (eval ("1; 2"), eval ("{ 3 }"), eval ("if (1) 4"), eval ("var z = 5"), z, eval (""));
var wrong = ["1 +", "\n\nnull.x", "'a", "break", "x: x: 1", "continue y", "delete x", "1e", "'\\xzz'"];
for (var source in wrong)
  try { eval (source); } catch (e) { print (e); }
try { print (1,
             null
             .x); } catch (e) { print (e); }
try { null.m
      (1); } catch (e) { print (e); }
