using StringTools;

class Texts {
  static function main() {
    final text = "  The quick brown fox, déjà vu  ";
    Out.line(text.trim().toUpperCase(), text.ltrim().length, text.replace("o", "0"));
    Out.line(text.substr(-6, 4), text.substring(9, 2), text.lastIndexOf("o"), text.charCodeAt(99));
    Out.line("7".lpad("0", 3), "ab".rpad(".", 5), StringTools.hex(-1), StringTools.hex(255, 4));
    Out.line("a b&c/é".urlEncode(), "a%20b+%C3%A9".urlDecode(), "<a href='x'>&".htmlEscape(true));
    Out.line(Std.parseInt("0x1F"), Std.parseInt("12px"), Std.parseInt("x"), Std.parseFloat("1e3x"));
    Out.line(0.1 + 0.2, 1e21, 1 / 3, -7 % 3, Math.round(-2.5), Math.ffloor(1e10 + 0.5), Std.int(-3.9));

    final date = ~/(\d{4})-(\d\d)-(\d\d)/;
    if (date.match("from 2024-02-29 on")) {
      Out.line(date.matched(2), date.matchedLeft(), date.matchedRight(), date.matchedPos().pos);
    }
    Out.line(~/\s*[,;]\s*/g.split("a , b;c"), ~/(\w+)@(\w+)/g.replace("me@here you@there", "$2.$1"));
    Out.line(~/[aeiou]/gi.map("EducAtion", r -> '<${r.matched(0)}>'), EReg.escape("a.b*c"));

    final buffer = new StringBuf();
    buffer.add(1.5);
    buffer.addChar(65);
    buffer.addSub("abcdef", 2, 3);
    buffer.add(null);
    Out.line(buffer.toString(), buffer.length, new UnicodeString("a😀b").length);

    final template = new haxe.Template("::foreach rows::[::name::::if (n > 1):: x::n::::end::]::end::");
    Out.line(template.execute({rows: [{name: "nut", n: 3}, {name: "bolt", n: 1}]}));
    final path = new haxe.io.Path("dir/sub/file.tar.gz");
    Out.line(path.dir, path.ext, haxe.io.Path.normalize("a/./b/../c//d"));

    final day = new Date(2020, 1, 29, 13, 5, 9);
    Out.line(day.toString(), day.getDay(), DateTools.format(day, "%d/%m/%y %I:%M %p"));
    Out.line(DateTools.delta(day, DateTools.days(1)).getMonth(), DateTools.getMonthDays(day));
    Out.line(Date.fromString("1999-12-31 23:59:58").getSeconds(), Date.fromTime(1e12).getUTCHours());
  }
}
