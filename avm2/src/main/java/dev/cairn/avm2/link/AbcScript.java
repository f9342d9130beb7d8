package dev.cairn.avm2.link;

import dev.cairn.avm2.format.ScriptInfo;
import dev.cairn.avm2.format.TraitInfo;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Script;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A script of an ABC file, which runs when one of its definitions is first needed. */
public final class AbcScript implements Script {
  public final AbcUnit unit;
  public final int index;

  private final ScriptInfo info;
  private @Nullable AbcTraits traits;
  private boolean isStarted;

  AbcScript(AbcUnit unit, int index, ScriptInfo info) {
    this.index = index;
    this.unit = unit;
    this.info = info;
  }

  void export() {
    for (TraitInfo trait : info.traits()) {
      Multiname name = unit.declaredName(trait.name());
      unit.domain.export(AbcUnit.namespaceOf(name), name.localName(), this);
      if (trait.kind() == TraitInfo.Kind.CLASS) {
        unit.classAt(trait.index()).declareIn(this, trait);
      }
    }
  }

  @Override
  public AbcTraits traits() {
    if (traits == null) {
      traits = AbcTraits.global(unit, info);
      traits.script = this;
    }
    return traits;
  }

  @Override
  public ScriptObject global() {
    return Objects.requireNonNull(traits().onlyInstance);
  }

  @Override
  public ScriptObject initialize() {
    start();
    return global();
  }

  /** Runs the script, unless it has begun to run before. */
  public void start() {
    if (!isStarted) {
      run();
    }
  }

  private void run() {
    traits().requireMembers();
    isStarted = true;
    traits().initializer().invoke(global(), Values.NO_ARGUMENTS);
    traits().hasRunInitializer = true;
  }

  @Override
  public boolean isStarted() {
    return isStarted;
  }
}
