// Apache Royale's own Core, Collections and Reflection libraries.
package {
  import org.apache.royale.collections.*;
  import org.apache.royale.events.*;
  import org.apache.royale.reflection.*;
  import org.apache.royale.utils.*;
  import org.apache.royale.utils.date.*;

  public class Framework {
    public var title:String = "stones";

    public function Framework() {}

    public static function main():void {
      texts();
      binary();
      events();
      collections();
      reflection();
    }

    public function twice(n:int, label:String = null):int { return 2 * n; }

    private static function line(...values):void { trace(values.join(" | ")); }

    private static function texts():void {
      line(StringUtil.trim("  a b \n"), StringUtil.substitute("{1} and {0}", "x", 2.5), StringUtil.repeat("ab", 3));
      line(StringUtil.restrict("a1b2-c3", "a-c\\-"), StringUtil.splitAndTrim(" p , q ", ","));
      line(StringPadder.pad("7", "0", 3), CSSUtils.toColor("#f80"), CSSUtils.attributeFromColor(0xff8800));
      line(UIDUtil.isUID(UIDUtil.createUID()));
      var hsv:HSV = rgbToHsv(0x33, 0x66, 0x99);
      line(hsv.h, hsv.s, hsv.v, hsvToHex(hsv.h, hsv.s, hsv.v));
      line(addMonths(new Date(2020, 0, 15), 13).getFullYear(), addDays(new Date(2020, 1, 28), 2).getDate());
    }

    private static function binary():void {
      var data:BinaryData = new BinaryData();
      data.writeShort(-2);
      data.endian = Endian.LITTLE_ENDIAN;
      data.writeDouble(Math.PI);
      data.writeUTF("déjà vu");
      line(data.length, MD5.hash("abc"), Base64.encode(data));
      data.position = 2;
      line(data.readDouble(), data.readUTF(), data.bytesAvailable, data.readByteAt(1));
      line(Base64.decode("aGVsbG8=").toString());
    }

    private static function events():void {
      var source:EventDispatcher = new EventDispatcher();
      var listener:Function = function(e:ValueChangeEvent):void { line(e.type, e.propertyName, e.newValue); };
      source.addEventListener("valueChange", listener);
      source.dispatchEvent(ValueChangeEvent.createUpdateEvent(source, "size", 1, 2));
      source.removeEventListener("valueChange", listener);
      line(source.hasEventListener("valueChange"));
      var map:ObjectMap = new ObjectMap();
      map.set(source, "kept");
      line(map.get(source), map.get({}) === undefined);
    }

    private static function collections():void {
      var list:ArrayList = new ArrayList([{n: 3, s: "c"}, {n: 10, s: "a"}, {n: 2, s: "B"}]);
      list.addEventListener("itemAdded", function(e:CollectionEvent):void { line("added", e.index); });
      list.addItemAt({n: 7, s: "d"}, 1);
      var view:ArrayListView = new ArrayListView(list);
      view.filterFunction = function(item:Object):Boolean { return item.n > 2; };
      view.sort = new Sort([new SortField("n", false, true, true)]);
      view.refresh();
      for (var i:int = 0; i < view.length; i++) line(view.getItemAt(i).n, view.getItemAt(i).s);
      list.removeItemAt(0);
      line(list.length, view.length);
    }

    private static function reflection():void {
      var type:TypeDefinition = describeType(new Framework());
      var method:MethodDefinition = type.methods[0];
      line(type.qualifiedName, method.name, method.parameters.length, method.parameters[1].optional);
      line(getQualifiedClassName(new ArrayList()), getDefinitionByName("Framework") === Framework);
      line(describeType(new ValueChangeEvent("e")).baseClasses[0].qualifiedName);
    }
  }
}
