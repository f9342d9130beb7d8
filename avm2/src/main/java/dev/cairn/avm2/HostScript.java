package dev.cairn.avm2;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.Script;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.SingletonTraits;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import java.util.Map;
import java.util.Objects;

/** Holds the host's functions, as a script's global object holds its definitions. */
final class HostScript extends SingletonTraits implements Script {
  private final Map<String, Avm2Function> functions;
  private final HostValues values;
  private final ScriptObject global;

  private HostScript(Avm avm, Map<String, Avm2Function> functions, HostValues values) {
    super(Namespace.PUBLIC, "global", avm.objectType());
    this.functions = functions;
    this.values = values;
    this.global = allocate();
    this.onlyInstance = global;
  }

  static void define(Avm avm, Map<String, Avm2Function> functions, HostValues values) {
    HostScript script = new HostScript(avm, functions, values);
    for (Trait trait : script.declared()) {
      avm.systemDomain.export(trait.namespace, trait.name, script);
    }
  }

  @Override
  protected void defineMembers() {
    for (Map.Entry<String, Avm2Function> function : functions.entrySet()) {
      Multiname qualified = Multiname.parse(function.getKey());
      Namespace home = Objects.requireNonNull(qualified.namespaces)[0];
      Object value = values.wrap(function.getValue());
      addSlot(Trait.Kind.CONSTANT, home, qualified.localName(), "Function", value);
    }
  }

  @Override
  public Traits traits() {
    return this;
  }

  @Override
  public ScriptObject global() {
    return global;
  }

  @Override
  public ScriptObject initialize() {
    return global;
  }

  @Override
  public boolean isStarted() {
    return true;
  }
}
