package dev.cairn.avm2.runtime;

/** The static members of a built-in class. */
final class BuiltinStatics extends SingletonTraits {
  private final Definition definition;

  BuiltinStatics(Definition definition, Traits instances) {
    super(instances.namespace, instances.name + "$", instances.avm.type("Class"));
    this.definition = definition;
    this.instanceTraits = instances;
  }

  @Override
  protected void defineMembers() {
    addStatics(definition);
  }
}
