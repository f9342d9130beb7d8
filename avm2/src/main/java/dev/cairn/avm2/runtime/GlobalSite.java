package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/**
 * One place where code looks for a name that no scope or script had when it was compiled. It is a
 * dynamic global, unless a later frame or a loaded movie has defined it since.
 */
public final class GlobalSite {
  public final Multiname name;
  public final Domain domain;

  private int definitionsSeen = -1;
  private @Nullable Script script;

  public GlobalSite(Multiname name, Domain domain) {
    this.name = name;
    this.domain = domain;
  }

  /** The object that has the name. */
  public Object find(Object global, boolean isStrict) {
    if (definitionsSeen != domain.avm.definitionCount && script == null) {
      definitionsSeen = domain.avm.definitionCount;
      script = domain.findScript(name);
    }
    if (script != null) {
      return script.initialize();
    }
    if (isStrict) {
      boolean isOwn =
          global instanceof ScriptObject object && name.key != null && object.hasOwn(name.key);
      if (!isOwn && !Access.has(global, name, domain.avm)) {
        throw Errors.referenceError(1065, name);
      }
    }
    return global;
  }
}
