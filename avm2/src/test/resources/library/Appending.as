// A long string that is still being appended to is a string wherever it goes.
package { public class Appending {} }

class Holder {
    public var typed:String = "";
    public var untyped:* = "";
    public static var shared:String = "";
    private var behind:String = "";
    public function get wrapped():String { return behind; }
    public function set wrapped(text:String):void { behind = text; }
}

function describe(value:*):String {
    return [typeof value, value is String, value.length, value.charAt(299), value == reference, value === reference].join();
}
var reference:String = new Array(301).join("1");
function run():void {
    var local:String = "", loose:* = "", holder:Holder = new Holder(), late:* = new Holder(), bag:* = {text: ""};
    var early:String;
    for (var i:int = 0; i < 300; i++) {
        local += 1; loose += "1"; bag.text += 1;
        holder.typed += 1; holder.untyped += 1; holder.wrapped += 1; Holder.shared += 1;
        late.typed += 1; late.untyped += 1; late.wrapped += 1;
        if (i == 199) early = local;
    }
    var left:String = early + "a", right:String = early + "b";
    trace(early.length, left.substr(198), right.substr(198), local.length, local ? "true" : "false", loose > 5);
    for each (var value:* in [local, loose, bag.text, holder.typed, holder.untyped, holder.wrapped, Holder.shared,
            late.typed, late.untyped, late.wrapped, late["typed"], bag["text"]]) {
        trace(describe(value));
    }
    for each (value in bag) trace(describe(value));
    var keyed:* = {};
    keyed[local] = 1;
    trace(keyed[reference], local in keyed, JSON.stringify(bag).length);
}
run();
