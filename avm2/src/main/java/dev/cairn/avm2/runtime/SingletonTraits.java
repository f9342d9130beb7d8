package dev.cairn.avm2.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The traits of a class or a global object that the library or the host defines. */
public abstract class SingletonTraits extends Traits {
  private int slotCount;

  protected SingletonTraits(Namespace namespace, String name, Traits base) {
    super(
        base.avm,
        namespace,
        name,
        base,
        Kind.CLASS,
        new Modifiers(true, true, false),
        ScriptObject.class);
  }

  protected final Trait addSlot(
      Trait.Kind traitKind,
      Namespace where,
      String localName,
      String type,
      @Nullable Object value) {
    Trait trait = new Trait(traitKind, where, localName, this);
    trait.slot = slotCount++;
    trait.declaredType = new BuiltinType(avm, type);
    trait.cell = new Cell(trait);
    trait.cell.set(value);
    add(trait);
    return trait;
  }

  /** Adds the static members of a definition. Those of a package are in its namespace. */
  final void addStatics(Definition definition) {
    for (Member member : definition.parsedMembers()) {
      Namespace where = definition.isClass() ? member.namespace : definition.home;
      if (!member.isStatic || where == null || member.since > avm.swfVersion) {
        continue;
      }
      switch (member.form) {
        case CONSTANT -> {
          Object value =
              member.type.equals("Namespace")
                  ? new NamespaceObject(avm, Namespace.of(Values.toString(member.value)))
                  : member.value;
          addSlot(Trait.Kind.CONSTANT, where, member.name, member.type, value);
        }
        case VARIABLE ->
            addSlot(Trait.Kind.VARIABLE, where, member.name, member.type, member.value);
        case METHOD, GETTER, SETTER ->
            bind(
                member.form == Member.Form.METHOD ? Trait.Kind.METHOD : Trait.Kind.ACCESSOR,
                where,
                member.name,
                member.form == Member.Form.SETTER,
                new BuiltinMethod(avm, member, this, false));
        default -> {}
      }
    }
  }

  @Override
  protected final List<Traits> declaredInterfaces() {
    return List.of();
  }

  @Override
  public final ClassObject classObject() {
    return avm.type(instanceTraits != null ? "Class" : "Object").classObject();
  }

  @Override
  public final @Nullable Method initializer() {
    return null;
  }

  @Override
  public final ScriptObject allocate() {
    return new ScriptObject(this);
  }

  @Override
  public final boolean isBuiltin() {
    return true;
  }

  @Override
  protected final ScriptObject makePrototype() {
    prototype = classObject().instanceTraits.prototype();
    return prototype;
  }
}
