package dev.cairn.avm2.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An instance of QName. */
public final class QNameObject extends ScriptObject {
  public final Multiname name;

  public QNameObject(Avm avm, Multiname name) {
    super(avm.type("QName"));
    this.name = name;
  }

  public String getLocalName() {
    return name.localName();
  }

  /** Null for any namespace. */
  public @Nullable String getUri() {
    Namespace[] namespaces = name.namespaces;
    if (namespaces == null) {
      return null;
    }
    return namespaces.length == 1 ? namespaces[0].uri : "";
  }

  @Override
  public @Nullable Boolean looselyEquals(@Nullable Object other) {
    if (other instanceof QNameObject that) {
      return Objects.equals(getUri(), that.getUri()) && getLocalName().equals(that.getLocalName());
    }
    return null;
  }

  @Override
  public int nextIndex(int index) {
    return index < 2 ? index + 1 : 0;
  }

  @Override
  public Object nameAt(int index) {
    return index == 1 ? "uri" : "localName";
  }

  /** Adobe's player gives the values in the opposite order to the names. */
  @Override
  public @Nullable Object valueAt(int index) {
    return index == 1 ? getLocalName() : getUri();
  }
}
