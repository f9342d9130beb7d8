package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** A {@link Definition} in one machine, with a global object that holds it. */
final class BuiltinScript implements Script {
  final Definition definition;

  private final Avm avm;
  private @Nullable Traits definedType;
  private @Nullable ScriptObject global;

  BuiltinScript(Avm avm, Definition definition) {
    this.avm = avm;
    this.definition = definition;
  }

  Traits definedType() {
    if (definedType == null) {
      definedType = BuiltinTraits.of(avm, definition);
    }
    return definedType;
  }

  @Override
  public Traits traits() {
    return global().traits;
  }

  @Override
  public ScriptObject global() {
    if (global == null) {
      global = new GlobalTraits().allocate();
      global.traits.onlyInstance = global;
    }
    return global;
  }

  @Override
  public ScriptObject initialize() {
    return global();
  }

  @Override
  public boolean isStarted() {
    return true;
  }

  private final class GlobalTraits extends SingletonTraits {
    GlobalTraits() {
      super(Namespace.PUBLIC, "global", BuiltinScript.this.avm.objectType());
    }

    @Override
    protected void defineMembers() {
      if (definition.isClass()) {
        ClassObject type = definedType().classObject();
        addSlot(Trait.Kind.CONSTANT, definition.home, definition.name, "Class", type).declaredType =
            type.traits;
      } else {
        addStatics(definition);
      }
    }
  }
}
