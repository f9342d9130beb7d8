package dev.cairn.avm2.library.keyed;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.QNameObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** An instance of Proxy: what no trait names goes to its methods in {@code flash_proxy}. */
public class ProxyObject extends ScriptObject {
  private static final Multiname GET = hook("getProperty");
  private static final Multiname SET = hook("setProperty");
  private static final Multiname CALL = hook("callProperty");
  private static final Multiname HAS = hook("hasProperty");
  private static final Multiname DELETE = hook("deleteProperty");
  private static final Multiname DESCENDANTS = hook("getDescendants");
  private static final Multiname NEXT_INDEX = hook("nextNameIndex");
  private static final Multiname NEXT_NAME = hook("nextName");
  private static final Multiname NEXT_VALUE = hook("nextValue");

  public ProxyObject(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.utils", "Proxy", ProxyObject.class)
        .instances(ProxyObject.class)
        .members(
            """
            flash_proxy getProperty(name) -> refuseGet
            flash_proxy setProperty(name, value):void -> refuseSet
            flash_proxy callProperty(name, ...arguments) -> refuseCall
            flash_proxy hasProperty(name):Boolean -> refuseHas
            flash_proxy deleteProperty(name):Boolean -> refuseDelete
            flash_proxy getDescendants(name) -> refuseDescendants
            flash_proxy nextNameIndex(index:int):int -> refuseNextIndex
            flash_proxy nextName(index:int):String -> refuseNextName
            flash_proxy nextValue(index:int) -> refuseNextValue
            flash_proxy isAttribute(name):Boolean
            """);
  }

  public static Definition defineNamespace() {
    return Definition.ofPackage("flash.utils", ProxyObject.class)
        .members("const flash_proxy:Namespace = \"" + Namespace.FLASH_PROXY.uri + "\"");
  }

  private static Multiname hook(String name) {
    return Multiname.of(Namespace.FLASH_PROXY, name);
  }

  private @Nullable Object ask(Multiname hook, @Nullable Object... arguments) {
    return Access.call(this, hook, arguments, avm());
  }

  private QNameObject qualified(Multiname name) {
    return new QNameObject(avm(), name);
  }

  @Override
  public final @Nullable Object getDynamic(Multiname name) {
    return ask(GET, qualified(name));
  }

  @Override
  public final void setDynamic(Multiname name, @Nullable Object value) {
    ask(SET, qualified(name), value);
  }

  @Override
  public final boolean deleteDynamic(Multiname name) {
    return Values.toBoolean(ask(DELETE, qualified(name)));
  }

  @Override
  public final boolean hasDynamic(Multiname name) {
    return Values.toBoolean(ask(HAS, name.isSpelled() ? name.localName() : qualified(name)));
  }

  @Override
  public final @Nullable Object callDynamic(Multiname name, @Nullable Object[] arguments) {
    @Nullable Object[] all = new Object[arguments.length + 1];
    all[0] = qualified(name);
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return ask(CALL, all);
  }

  @Override
  public final @Nullable Object getDescendants(Multiname name) {
    return ask(DESCENDANTS, qualified(name));
  }

  @Override
  public final @Nullable Object getIndex(int index) {
    return ask(GET, Integer.toString(index));
  }

  @Override
  public final void setIndex(int index, @Nullable Object value) {
    ask(SET, Integer.toString(index), value);
  }

  @Override
  public final boolean deleteComputed(Multiname template, @Nullable Object key) {
    int index = Access.index(template, key);
    return index < 0
        ? super.deleteComputed(template, key)
        : Values.toBoolean(ask(DELETE, Integer.toString(index)));
  }

  @Override
  public final int nextIndex(int index) {
    return Values.toInt(ask(NEXT_INDEX, index));
  }

  @Override
  public final @Nullable Object nameAt(int index) {
    return ask(NEXT_NAME, index);
  }

  @Override
  public final @Nullable Object valueAt(int index) {
    return ask(NEXT_VALUE, index);
  }

  public final boolean isAttribute(@Nullable Object name) {
    return name instanceof QNameObject given && given.name.isAttribute;
  }

  // What the methods do unless they are overridden.

  public final Object refuseGet(@Nullable Object name) {
    throw notOverridden(2088);
  }

  public final void refuseSet(@Nullable Object name, @Nullable Object value) {
    throw notOverridden(2089);
  }

  public final Object refuseCall(@Nullable Object name, @Nullable Object[] arguments) {
    throw notOverridden(2090);
  }

  public final boolean refuseHas(@Nullable Object name) {
    throw notOverridden(2091);
  }

  public final boolean refuseDelete(@Nullable Object name) {
    throw notOverridden(2092);
  }

  public final Object refuseDescendants(@Nullable Object name) {
    throw notOverridden(2093);
  }

  public final int refuseNextIndex(int index) {
    throw notOverridden(2105);
  }

  public final String refuseNextName(int index) {
    throw notOverridden(2106);
  }

  public final Object refuseNextValue(int index) {
    throw notOverridden(2107);
  }

  private static AvmError notOverridden(int id) {
    return Errors.of("IllegalOperationError", id);
  }
}
