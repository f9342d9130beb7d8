// What Adobe's player does where one would expect something else.
package { public class Oddities {} }

var anything:* = new Vector.<*>();
anything.push(undefined);
var flags:Vector.<Boolean> = new Vector.<Boolean>(1);
trace(anything[0], flags[0], flags[0] ? "set" : "unset");
var fixed:* = new Vector.<int>(5, true);
fixed.splice(0, 3);
trace(fixed.length, fixed.fixed);
var number:* = 19;
try { new number["missing"](); } catch (e:Error) { trace(e.errorID); }
