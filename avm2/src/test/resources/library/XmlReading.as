// Parsing, selecting, comparing and printing XML.
package { public class XmlReading {} }
function attempt(label:String, action:Function):void {
  try { trace(label, action()); } catch (e:Error) { trace(label, e.name, e.errorID); }
}

for each (var bad:String in ["<a>", "<a></b>", "</a>", "<a/><b/>", "text<a/>", "<a b/>", "<a b=c/>",
    "<a b='1' b='2'/>", "<a b='<'/>", "<p:a/>", "<:a/>", "<a xmlns:='u'/>", "<!-- x", "<![CDATA[x",
    "<?xml x", "<?p x", "<!DOCTYPE a [<!x>", "<", "<>"]) {
  attempt(bad, function():* { return new XML(bad); });
}
trace(new XML("<a>&lt;&#65;&#x42;&#x10000;&#;&bogus;&a&amp;&amp</a>"));
trace(new XML("<!DOCTYPE a [<!ENTITY e SYSTEM 'secret.txt'>]><a>&e;</a>"));
trace(new XML().nodeKind(), new XML(5).nodeKind(), new XMLList("<a/>t<b/>").length());

var shop:XML = new XML("<shop xmlns:t='urn:tax' open='yes'><item id='1' t:rate='5'>nut</item>"
    + "<item id='2'><part id='3'>bolt</part><![CDATA[<raw>]]></item><t:total>7</t:total></shop>");
var t:Namespace = new Namespace("urn:tax");
trace(shop.toXMLString());
trace(shop.item.length(), shop.*.length(), shop.total.length(), shop.t::total, shop.*::total);
trace(shop.item.@id, shop..@id, shop.item[0].@t::rate, shop.item[0].@*.length(), shop["@open"]);
trace(shop.item.(@id == 2).part, shop..part.parent().@id, shop.item[5], shop[0] === shop);
trace(shop.t::total.toXMLString(), shop.t::total.name(), shop.t::total.namespace().prefix);
trace(shop.child(1).childIndex(), shop.elements("item").length(), shop.item.text().length());
trace("item" in shop, "name" in shop, 0 in shop.item, 2 in shop.item, shop.hasOwnProperty("@open"));
trace(typeof shop, typeof shop.item, shop.name.length(), shop.name(), shop.item[0].toUpperCase());
trace(shop.item[0] == "nut", shop.t::total == 7, shop.none == undefined, shop == shop.copy());
trace(new XML("<a x='1' y='2'/>") == new XML("<a y='2' x='1'/>"), shop.item == shop.item[0]);
trace((shop.item + shop.t::total).length(), shop.t::total + 1, shop.t::total * 2);
trace(shop.namespaceDeclarations(), shop.item[0].inScopeNamespaces(), shop.namespace("none"));
for (var key:* in shop.item) trace(key, shop.item[key].hasSimpleContent());
attempt("name of two", function():* { return shop.item.name(); });
attempt("no such method", function():* { return shop.nothing(); });

XML.ignoreComments = XML.ignoreProcessingInstructions = XML.ignoreWhitespace = false;
var kept:XML = new XML("<a> <!--c--><?p  q?> x </a>");
XML.prettyPrinting = false;
trace(kept.toXMLString(), kept.comments(), kept.processingInstructions("p").length(), "[" + kept + "]");
XML.setSettings({prettyPrinting: true, prettyIndent: 1, ignoreComments: "not a Boolean"});
trace(kept.toXMLString(), XML.settings().ignoreComments);
XML.setSettings();
trace(kept.copy().children().length(), XML.defaultSettings().prettyIndent);
