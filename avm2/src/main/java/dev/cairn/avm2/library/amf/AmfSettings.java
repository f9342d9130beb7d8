package dev.cairn.avm2.library.amf;

import dev.cairn.avm2.library.system.SystemClasses;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a machine has been told about serialising: class aliases, and its defaults. */
public final class AmfSettings {

  @Nullable ScriptObject dynamicPropertyWriter;

  /** What is stored of each class that has been written. */
  final Map<Traits, List<String>> sealedNames = new HashMap<>();

  private final Avm avm;
  private final Map<String, ClassObject> classes = new HashMap<>();
  private final Map<Traits, String> aliases = new HashMap<>();

  private AmfSettings(Avm avm) {
    this.avm = avm;
  }

  public static AmfSettings of(Avm avm) {
    AmfSettings settings = avm.state(AmfSettings.class);
    if (settings == null) {
      settings = new AmfSettings(avm);
      avm.setState(AmfSettings.class, settings);
    }
    return settings;
  }

  public static Definition defineAliasFunctions() {
    return Definition.ofPackage("flash.net", AmfSettings.class)
        .members(
            """
            registerClassAlias(aliasName:String, classObject:Class):void
            getClassByAlias(aliasName:String):Class
            """);
  }

  public static Definition defineObjectEncoding() {
    return Definition.ofClass("flash.net", "ObjectEncoding", AmfSettings.class)
        .alsoIn(SystemClasses.class)
        .isFinal()
        .members(
            """
            @construct() -> refuse
            static const AMF0:uint = 0
            static const AMF3:uint = 3
            static const DEFAULT:uint = 3
            static get dynamicPropertyWriter():IDynamicPropertyWriter
            static set dynamicPropertyWriter(writer:IDynamicPropertyWriter)
            """);
  }

  public static Definition defineExternalizable() {
    return Definition.ofInterface("flash.utils", "IExternalizable")
        .members("writeExternal(output:IDataOutput):void\nreadExternal(input:IDataInput):void");
  }

  public static void registerClassAlias(
      Avm avm, @Nullable String alias, @Nullable ClassObject classObject) {
    ClassObject type = Errors.nonNull(classObject, "classObject");
    String name = checked(alias);
    AmfSettings settings = of(avm);
    avm.countObject();
    ClassObject earlier = settings.classes.put(name, type);
    if (earlier != null) {
      settings.aliases.remove(earlier.instanceTraits);
    }
    settings.aliases.put(type.instanceTraits, name);
  }

  public static ClassObject getClassByAlias(Avm avm, @Nullable String alias) {
    ClassObject type = of(avm).classes.get(checked(alias));
    if (type == null) {
      throw Errors.referenceError(1014, alias);
    }
    return type;
  }

  private static String checked(@Nullable String alias) {
    String name = Errors.nonNull(alias, "aliasName");
    if (name.isEmpty()) {
      throw Errors.argumentError(2085, "aliasName");
    }
    return name;
  }

  public static @Nullable ScriptObject getDynamicPropertyWriter(Avm avm) {
    return of(avm).dynamicPropertyWriter;
  }

  public static void setDynamicPropertyWriter(Avm avm, @Nullable ScriptObject writer) {
    of(avm).dynamicPropertyWriter = writer;
  }

  /** The empty string for a class without an alias. */
  String aliasOf(Traits type) {
    return aliases.getOrDefault(type, "");
  }

  /** Object for an alias that is not known. */
  ClassObject classOf(String alias) {
    return classes.getOrDefault(alias, avm.objectType().classObject());
  }
}
