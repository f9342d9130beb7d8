package dev.cairn.avm2.library.amf;

import dev.cairn.avm2.library.system.SystemClasses;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import org.jspecify.annotations.Nullable;

/** What an IDynamicPropertyWriter writes an object's dynamic properties to. */
public final class DynamicPropertyOutput extends ScriptObject {
  private static final String METHOD = "writeDynamicProperty(name:String, value):void";

  private final AmfWriter writer;

  DynamicPropertyOutput(Avm avm, AmfWriter writer) {
    super(avm.type("DynamicPropertyOutput"));
    this.writer = writer;
  }

  public static Definition define() {
    return Definition.ofClass("flash.net", "DynamicPropertyOutput", DynamicPropertyOutput.class)
        .isFinal()
        .alsoIn(SystemClasses.class)
        .instances(DynamicPropertyOutput.class)
        .implementing("IDynamicPropertyOutput")
        .members("@construct() -> refuse\n" + METHOD);
  }

  public static Definition defineOutputInterface() {
    return Definition.ofInterface("flash.net", "IDynamicPropertyOutput").members(METHOD);
  }

  public static Definition defineWriterInterface() {
    return Definition.ofInterface("flash.net", "IDynamicPropertyWriter")
        .members("writeDynamicProperties(object:Object, output:IDynamicPropertyOutput):void");
  }

  public void writeDynamicProperty(@Nullable String name, @Nullable Object value) {
    if (name != null && !name.isEmpty()) {
      writer.writeName(name);
      writer.write(value);
    }
  }
}
