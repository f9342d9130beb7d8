package dev.cairn.component.runtime;

import dev.cairn.component.types.ExternName;
import dev.cairn.component.types.FuncType;
import dev.cairn.wasm.Trap;
import org.jspecify.annotations.Nullable;

/** A source of imported functions, which may keep state for each instance. */
public interface Host {
  /** Has every function, and each traps. */
  Host TRAPPING =
      new Stateless() {
        @Override
        public Func function(String instance, String name, FuncType type) {
          return new Func() {
            @Override
            public Object call(@Nullable Object[] arguments) {
              throw new Trap(Trap.Kind.MISSING_IMPORT, Exports.join(instance, name));
            }
          };
        }
      };

  Session open(Store store);

  /** What a host keeps for one instance. */
  interface Session {
    /**
     * A function, or null if this host lacks it.
     *
     * @param instance the name of the imported instance that has it, or the empty string
     */
    @Nullable Func function(String instance, String name, FuncType type);

    /** Another instance's exports, to stand for a whole import. Test scripts link in this way. */
    default @Nullable Exports instance(String name) {
      return null;
    }

    /** Lets go of what it holds, and is then as new. */
    default void clear() {}
  }

  /** A host that is the same for all instances. */
  interface Stateless extends Host, Session {
    @Override
    default Session open(Store store) {
      return this;
    }
  }

  /** Whether an interface that is offered under one name can stand for one that is wanted. */
  static boolean serves(String offered, String wanted) {
    if (offered.equals(wanted) || wanted.indexOf('@') < 0 || offered.isEmpty()) {
      return offered.equals(wanted);
    }
    try {
      ExternName one = ExternName.parse(offered);
      ExternName other = ExternName.parse(wanted);
      return one.compatible()
          .equals(one.version().isEmpty() ? other.unversioned() : other.compatible());
    } catch (IllegalArgumentException notAnInterface) {
      return false;
    }
  }
}
