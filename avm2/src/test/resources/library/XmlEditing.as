// Changing XML trees, directly and through lists.
package { public class XmlEditing {} }
XML.prettyPrinting = false;
function show(x:*):void { trace(x.toXMLString()); }
function attempt(label:String, action:Function):void {
  try { trace(label, action()); } catch (e:Error) { trace(label, e.name, e.errorID); }
}

var x:XML = new XML("<r><a>1</a><b/><a>2</a></r>");
x.a[x.a.length()] = "3"; show(x);
x.a[0] = new XMLList("<p/><q/>"); show(x);
x.a = "only"; show(x);
x.deep.deeper.@at = "<\"&\n"; show(x);
x.b += new XML("<c/>"); show(x);
x.@list = new XMLList("<i>1</i><i>2</i>"); x["not a name"] = 1; show(x);
delete x.p; delete x.*[0]; delete x.deep.deeper.@*; show(x);
x.appendChild("text beside an element"); show(x);
x.prependChild("a<b").insertChildAfter(x.b, new XML("<after/>")); show(x);
trace(x.insertChildBefore(new XML("<stranger/>"), "lost"));
x.replace("deep", "flat").replace(0, new XML("<first/>")); show(x);
x.setChildren(new XMLList("one<i/>two")); x.insertChildAfter(x.*[0], " more");
trace(x.*.length(), x.normalize().*.length());
attempt("index", function():* { x[0] = 1; });
attempt("many", function():* { x.*.name = 1; });
attempt("cycle", function():* { x.i[0].appendChild(x); });
attempt("bad name", function():* { x.setName("1a"); });

var moved:XML = x.i[0];
var home:XML = new XML("<home/>").appendChild(moved);
trace(moved.parent() === home, x.i.length());

var n:XML = new XML("<n k='v'><c/></n>");
n.setNamespace(new Namespace("p", "urn:p")); show(n);
n.@k[0].setNamespace(new Namespace("urn:q")); n.c[0].setName(new QName("urn:r", "d")); show(n);
n.addNamespace(new Namespace("z", "urn:z")); show(n);
n.removeNamespace(new Namespace("urn:z")).removeNamespace(n.namespace()); show(n);
function inDefault():void {
  default xml namespace = new Namespace("urn:default");
  var d:XML = new XML("<d><e/></d>");
  d.f = 1;
  trace(d.e.length(), d.name(), d.f.name());
  show(d);
}
inDefault();
trace(new XML("<d/>").name());

var watched:XML = new XML("<w><c/></w>");
watched.AS3::setNotification(function(at:*, change:*, target:*, value:*, detail:*):void {
  trace(change, target.nodeKind(), value is XML ? value.toXMLString() : value);
});
watched.c.@a = 1; watched.c.@a = 2; delete watched.c.@a;
watched.c = "text"; watched.d = new XML("<d/>"); watched.d[0].setLocalName("e"); delete watched.e;
