import haxe.Json;

private enum Shape { Dot; Box(width:Int, inner:Shape); }

@:keep private class Account {
  public var owner = "Zoë";
  public var history = [1.5, -2];
  public var self:Account;
  public function new() self = this;
}

class Documents {
  static function main() {
    final source = '{"list":[1,2.5e3,null,true,"\\u00e9\\n"],"nested":{"empty":[]}}';
    final parsed = Json.parse(source);
    Out.line(Json.stringify(parsed.list), Json.stringify(parsed.nested, null, "  "));
    Out.line(haxe.format.JsonPrinter.print(haxe.format.JsonParser.parse(source).list));
    Out.line(try Json.parse("{oops") catch (e) "bad JSON");

    final document = Xml.parse('<?xml version="1.0"?><shop><!-- stock --><item id="1">nut &amp; bolt</item>'
      + '<item id="2"><![CDATA[<raw>]]></item></shop>');
    final shop = new haxe.xml.Access(document.firstElement());
    for (item in shop.nodes.item) Out.line(item.att.id, item.innerData);
    shop.x.addChild(Xml.createElement("closed"));
    Out.line(haxe.xml.Printer.print(document, true));

    final serializer = new haxe.Serializer();
    serializer.useCache = true;
    final values:Array<Dynamic> = [
      new Account(), Box(3, Box(1, Dot)), ["k" => 1], [4 => "v"], haxe.io.Bytes.ofString("bytes"),
      Date.fromTime(86400000), Math.NEGATIVE_INFINITY, null, null, {field: "é"}, Lambda.list([1, 2])
    ];
    serializer.serialize(values);
    final back:Array<Dynamic> = haxe.Unserializer.run(serializer.toString());
    final account:Account = back[0];
    Out.line(account.owner, account.history, account.self == account, back[1]);
    Out.line((back[2] : Map<String, Int>)["k"], (back[3] : Map<Int, String>)[4], (back[4] : haxe.io.Bytes).toString());
    Out.line((back[5] : Date).getTime(), back[6] < 0, back[8], back[9].field, back[10].length);
    Out.line(haxe.Serializer.run(Box(2, Dot)), haxe.Serializer.run([1, 2.5, "a b", true]));
  }
}
