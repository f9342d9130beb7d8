package dev.cairn.avm2.machine;

import dev.cairn.avm2.catalog.FlashCatalog;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.format.SwfSymbols;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Library;
import dev.cairn.avm2.runtime.Multiname;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The environment without a player. A movie's first frame is played on a stand-in for the stage.
 */
public final class FirstFrame implements Environment, LinkedProgram.Listener {
  private final Library library;
  private @Nullable Machine machine;
  private SwfSymbols.@Nullable Link rootLink;
  private @Nullable Object root;

  public FirstFrame(Library library) {
    this.library = library;
  }

  @Override
  public Library library() {
    return library;
  }

  @Override
  public void attach(Machine attached) {
    machine = attached;
  }

  private Machine machine() {
    return Objects.requireNonNull(machine);
  }

  @Override
  public void start() {
    SwfFile movie = machine().main.program.movie();
    rootLink = movie == null ? null : movie.symbols().root();
    machine().main.start(0, this);
    if (root != null) {
      attempt(this::startRoot);
    }
  }

  private void startRoot() {
    Avm avm = machine().avm;
    if (!(root instanceof ClassObject type
        && type.instanceTraits.isSubtypeOf(avm.type("Sprite")))) {
      throw Errors.typeError(2023, avm.traitsOf(root).qualifiedName());
    }
    FlashCatalog.startRoot(type);
  }

  @Override
  public void attempt(Runnable work) {
    try {
      work.run();
    } catch (AvmError error) {
      if (machine().main.program.movie() == null) {
        throw error;
      }
      machine().boundary.report(error);
    }
  }

  /** Most symbols extend classes that only the player has, and nothing here would use them. */
  @Override
  public void link(SwfSymbols.Link link) {
    Domain domain = machine().avm.domain;
    Multiname name = Multiname.parse(link.className());
    if (link.equals(rootLink)) {
      attempt(() -> root = domain.get(name));
    } else if (domain.hasType(name)) {
      attempt(() -> domain.get(name));
    }
  }
}
