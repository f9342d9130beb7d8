// Date, in ways that do not depend on the time zone.
package { public class Calendar {} }
function attempt(f:Function):void { try { trace(f()); } catch (e:Error) { trace(e.name, e.errorID); } }
var type:* = Date;
var d:* = new type(type.UTC(2000, 1, 29, 23, 59, 58, 7));
trace(d.time, d.toUTCString(), d.dayUTC, d.getUTCMilliseconds());
d.setUTCMonth(13);
trace(d.toUTCString());
d.setUTCHours(-1, 61);
trace(d.toUTCString());
d.dateUTC = 0;
trace(d.toUTCString(), new type(-1).toUTCString(), new type(type.UTC(99, 0)).fullYearUTC);
trace(new type(8.64e15).toUTCString(), new type(8.64e15 + 1).time, new type(1.9).time);
trace(d.setUTCSeconds(undefined), d.toString(), d.hours, d.setUTCHours(1), d.setUTCFullYear(1971));

d = new type(2021, 0, 2, 0, 4, 5);
trace(d.toDateString(), "|", d.toLocaleString(), "|", d.day, type.parse(d.toString()) == d.time);
trace(typeof (d + 1), typeof (d - 1), typeof type(), type.prototype.getTime());
for each (var text:String in ["Jan 2 2021 03:04:05 GMT+0130", "1/2/21 12:00 AM UTC", "2021/01/02 3:04 PM GMT-2",
    "2021-01-02", "Jan 2", "January 2 2021", "Jan 2 2021 13:00 PM UTC"]) {
  trace(type.parse(text));
}
attempt(function():* { return type.prototype.getTime.call({}); });
