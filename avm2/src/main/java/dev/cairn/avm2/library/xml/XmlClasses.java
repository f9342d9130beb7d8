package dev.cairn.avm2.library.xml;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The classes XML and XMLList: their members, construction and settings (ECMA-357, 13.4, 13.5). */
public final class XmlClasses {
  private static final String SHARED =
      """
      static const length = 1
      AS3 proto toString():String -> stringOf
      AS3 proto toXMLString():String
      AS3 proto hasOwnProperty(name = undefined):Boolean
      AS3 proto propertyIsEnumerable(name = undefined):Boolean
      AS3 proto attribute(name):XMLList
      AS3 proto attributes():XMLList
      AS3 proto child(name):XMLList
      AS3 proto childIndex():int
      AS3 proto children():XMLList
      AS3 proto comments():XMLList
      AS3 proto contains(value):Boolean
      AS3 proto descendants(name = "*"):XMLList
      AS3 proto elements(name = "*"):XMLList
      AS3 proto hasComplexContent():Boolean
      AS3 proto hasSimpleContent():Boolean
      AS3 proto inScopeNamespaces():Array
      AS3 proto length():int
      AS3 proto localName():Object
      AS3 proto name():Object
      AS3 proto namespace(...prefix) length=1
      AS3 proto namespaceDeclarations():Array
      AS3 proto nodeKind():String
      AS3 proto parent()
      AS3 proto processingInstructions(name = "*"):XMLList
      AS3 proto text():XMLList
      AS3 proto addNamespace(namespace):XML
      AS3 proto appendChild(child):XML
      AS3 proto insertChildAfter(sibling, child)
      AS3 proto insertChildBefore(sibling, child)
      AS3 proto prependChild(child):XML
      AS3 proto removeNamespace(namespace):XML
      AS3 proto replace(name, value):XML
      AS3 proto setChildren(value):XML
      AS3 proto setLocalName(name):void
      AS3 proto setName(name):void
      AS3 proto setNamespace(namespace):void
      AS3 toJSON(key:String) -> askPrototypeForJson
      proto toJSON(key:String)
      """;

  private XmlClasses() {}

  public static Definition defineXml() {
    return define("XML", XmlNode.class)
        .members(
            """
            @call(...arguments) -> toXml
            @construct(...arguments) -> newXml
            static get ignoreComments():Boolean
            static set ignoreComments(value:Boolean)
            static get ignoreProcessingInstructions():Boolean
            static set ignoreProcessingInstructions(value:Boolean)
            static get ignoreWhitespace():Boolean
            static set ignoreWhitespace(value:Boolean)
            static get prettyPrinting():Boolean
            static set prettyPrinting(value:Boolean)
            static get prettyIndent():int
            static set prettyIndent(value:int)
            static AS3 proto settings():Object
            static AS3 proto defaultSettings():Object
            static AS3 proto setSettings(settings:Object = null):void
            AS3 notification():Function
            AS3 setNotification(observer:Function)
            """);
  }

  public static Definition defineList() {
    return define("XMLList", XmlList.class)
        .members("@call(...arguments) -> toList\n@construct(...arguments) -> newList");
  }

  public static Definition defineIsXmlName() {
    return Definition.ofPackage("", XmlClasses.class)
        .members("isXMLName(name = undefined):Boolean -> isName");
  }

  private static Definition define(String name, Class<? extends XmlValue> instances) {
    return Definition.ofClass("", name, XmlClasses.class)
        .alsoIn(XmlQueries.class, XmlCommands.class)
        .isFinal()
        .isDynamic()
        .hidesMethods()
        .instances(instances)
        .members(SHARED)
        .members("AS3 valueOf():" + name)
        .members("AS3 proto copy():" + name)
        .members("AS3 proto normalize():" + name);
  }

  public static boolean isName(Avm avm, @Nullable Object name) {
    return !Values.isNullish(name) && XmlText.isName(Texts.scanned(avm, Values.toString(name)));
  }

  public static XmlNode toXml(Avm avm, @Nullable Object[] arguments) {
    return XmlRealm.of(avm).toXml(source(arguments));
  }

  public static XmlNode newXml(Avm avm, @Nullable Object[] arguments) {
    XmlNode node = toXml(avm, arguments);
    return source(arguments) instanceof XmlValue ? node.deepCopy() : node;
  }

  public static XmlList toList(Avm avm, @Nullable Object[] arguments) {
    return XmlRealm.of(avm).toList(source(arguments));
  }

  public static XmlList newList(Avm avm, @Nullable Object[] arguments) {
    if (!(source(arguments) instanceof XmlList given)) {
      return toList(avm, arguments);
    }
    XmlList list = new XmlList(given.realm);
    list.addAll(given);
    return list;
  }

  private static @Nullable Object source(@Nullable Object[] arguments) {
    return Values.isNullish(Values.argument(arguments, 0)) ? "" : arguments[0];
  }

  public static ScriptObject settings(Avm avm) {
    return settingsOf(XmlRealm.of(avm));
  }

  public static ScriptObject defaultSettings(Avm avm) {
    return settingsOf(new XmlRealm(avm));
  }

  private static ScriptObject settingsOf(XmlRealm realm) {
    ScriptObject settings = realm.avm.newObject();
    settings.putOwn("ignoreComments", realm.ignoreComments);
    settings.putOwn("ignoreProcessingInstructions", realm.ignoreInstructions);
    settings.putOwn("ignoreWhitespace", realm.ignoreWhitespace);
    settings.putOwn("prettyPrinting", realm.prettyPrinting);
    settings.putOwn("prettyIndent", realm.prettyIndent);
    return settings;
  }

  /** Takes the settings that are present and of the right type. */
  public static void setSettings(Avm avm, @Nullable Object given) {
    XmlRealm realm = XmlRealm.of(avm);
    if ((given == null ? defaultSettings(avm) : given) instanceof ScriptObject from) {
      realm.ignoreComments = flag(from, "ignoreComments", realm.ignoreComments);
      realm.ignoreInstructions =
          flag(from, "ignoreProcessingInstructions", realm.ignoreInstructions);
      realm.ignoreWhitespace = flag(from, "ignoreWhitespace", realm.ignoreWhitespace);
      realm.prettyPrinting = flag(from, "prettyPrinting", realm.prettyPrinting);
      Object indent = setting(from, "prettyIndent");
      realm.prettyIndent = Values.isNumber(indent) ? Values.toInt(indent) : realm.prettyIndent;
    }
  }

  private static boolean flag(ScriptObject from, String name, boolean otherwise) {
    return setting(from, name) instanceof Boolean value ? value : otherwise;
  }

  private static @Nullable Object setting(ScriptObject from, String name) {
    return from.hasComputed(name) ? from.get(name) : null;
  }

  public static boolean getIgnoreComments(Avm avm) {
    return XmlRealm.of(avm).ignoreComments;
  }

  public static void setIgnoreComments(Avm avm, boolean value) {
    XmlRealm.of(avm).ignoreComments = value;
  }

  public static boolean getIgnoreProcessingInstructions(Avm avm) {
    return XmlRealm.of(avm).ignoreInstructions;
  }

  public static void setIgnoreProcessingInstructions(Avm avm, boolean value) {
    XmlRealm.of(avm).ignoreInstructions = value;
  }

  public static boolean getIgnoreWhitespace(Avm avm) {
    return XmlRealm.of(avm).ignoreWhitespace;
  }

  public static void setIgnoreWhitespace(Avm avm, boolean value) {
    XmlRealm.of(avm).ignoreWhitespace = value;
  }

  public static boolean getPrettyPrinting(Avm avm) {
    return XmlRealm.of(avm).prettyPrinting;
  }

  public static void setPrettyPrinting(Avm avm, boolean value) {
    XmlRealm.of(avm).prettyPrinting = value;
  }

  public static int getPrettyIndent(Avm avm) {
    return XmlRealm.of(avm).prettyIndent;
  }

  public static void setPrettyIndent(Avm avm, int value) {
    XmlRealm.of(avm).prettyIndent = value;
  }
}
