package dev.cairn.avm2.runtime;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a class that code names and nothing defines, or that cannot be linked for want of
 * another. Only an instruction that needs the class itself fails, and it looks again when it runs,
 * since a later frame or a loaded movie may have brought the class.
 */
public final class MissingType extends Traits {
  private static final int CLASS_NOT_FOUND = 1014;

  /** Looks the class up, and throws Error #1014 if it is still missing. */
  public final TypeSource source;

  public MissingType(Avm avm, Multiname name, TypeSource source) {
    super(
        avm,
        name.isQualified && name.namespaces != null ? name.namespaces[0] : Namespace.PUBLIC,
        name.localName(),
        avm.objectType(),
        Kind.CLASS,
        new Modifiers(false, true, false),
        ScriptObject.class);

    this.source = source;
  }

  /** The same gap in another machine. */
  public MissingType in(Avm other, TypeSource otherSource) {
    return new MissingType(other, Multiname.of(namespace, name), otherSource);
  }

  public static boolean isCauseOf(AvmError error) {
    return error.id() == CLASS_NOT_FOUND;
  }

  /** The class, if it has arrived. Otherwise this throws Error #1014. */
  public Traits require() {
    return Objects.requireNonNull(source.resolve());
  }

  /** The class if it has arrived, and otherwise this. */
  public Traits latest() {
    try {
      return require();
    } catch (AvmError stillMissing) {
      return this;
    }
  }

  /** For a handler: nothing is an instance of a class that does not exist. */
  public boolean catches(@Nullable Object value) {
    return latest().isInstance(value);
  }

  @Override
  protected @Nullable Object coerceStranger(Object value) {
    return require().coerce(value);
  }

  @Override
  protected void defineMembers() {}

  @Override
  protected List<Traits> declaredInterfaces() {
    return List.of();
  }

  @Override
  public ClassObject classObject() {
    return require().classObject();
  }

  @Override
  public @Nullable Method initializer() {
    return require().initializer();
  }

  @Override
  public ScriptObject allocate() {
    return require().allocate();
  }

  @Override
  public boolean isBuiltin() {
    return false;
  }

  @Override
  protected ScriptObject makePrototype() {
    return require().prototype();
  }
}
