package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** An instance of Namespace. Two with the same URI are equal, even strictly. */
public final class NamespaceObject extends ScriptObject {
  public final Namespace namespace;

  public NamespaceObject(Avm avm, Namespace namespace) {
    super(avm.type("Namespace"));
    this.namespace = namespace;
  }

  public @Nullable Object getPrefix() {
    return namespace.prefix == null ? Undefined.VALUE : namespace.prefix;
  }

  public String getUri() {
    return namespace.uri;
  }

  @Override
  public Object toPrimitive(boolean preferString) {
    return namespace.uri;
  }

  @Override
  public boolean isSameAs(ScriptObject other) {
    return other instanceof NamespaceObject that && namespace.equals(that.namespace);
  }

  @Override
  public boolean isEnumerable(Multiname name) {
    return "uri".equals(name.name) || "prefix".equals(name.name);
  }

  @Override
  public int nextIndex(int index) {
    return index < 2 ? index + 1 : 0;
  }

  @Override
  public Object nameAt(int index) {
    return index == 1 ? "uri" : "prefix";
  }

  @Override
  public @Nullable Object valueAt(int index) {
    return index == 1 ? getUri() : getPrefix();
  }

  @Override
  public String describe() {
    return namespace.uri;
  }
}
