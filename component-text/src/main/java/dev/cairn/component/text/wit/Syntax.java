package dev.cairn.component.text.wit;

import dev.cairn.component.types.ComponentLimit;
import dev.cairn.component.types.DataKind;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** WIT as it was written, before any name is resolved. */
final class Syntax {
  private Syntax() {}

  record Place(SourceText source, int position) {
    InputException error(InputException.Kind kind, String message) {
      return new InputException(kind, source.diagnostic(position, message));
    }

    InputException invalid(String message) {
      return error(InputException.Kind.INVALID, message);
    }

    void check(ComponentLimit limit, long count) {
      if (count > limit.most()) {
        throw error(InputException.Kind.TOO_LARGE, limit.message());
      }
    }
  }

  record Name(String text, Place place) {}

  /**
   * The name of an interface or a world.
   *
   * @param inPackage {@code namespace:name}, or empty for the package that it is written in
   * @param version empty, or with its {@code @}
   */
  record UsePath(String inPackage, Name name, String version) {}

  /** A field, case, flag, parameter or argument of a type. */
  record Member(Name name, @Nullable TypeSyntax type, String docs) {}

  /** A type. Without a kind it is the name of one, and a handle's name is that of its resource. */
  record TypeSyntax(@Nullable DataKind kind, Name name, List<Member> members) {}

  record Rename(Name from, Name to) {}

  /** What a package, an interface or a world holds. */
  sealed interface Item {}

  /** A named type. One without syntax is a resource. */
  record TypeItem(Name name, @Nullable TypeSyntax type, String docs) implements Item {}

  /** A function. Its name is as a component has it: {@code [method]file.read}. */
  record FunctionItem(Name name, List<Member> params, @Nullable TypeSyntax result, String docs)
      implements Item {}

  record Use(UsePath from, List<Rename> names) implements Item {}

  record Include(UsePath world, List<Rename> names) implements Item {}

  /** An interface or a world. */
  record Container(Name name, boolean isWorld, List<Item> items, String docs) implements Item {}

  /** An interface that a world names. */
  record Reference(UsePath path) implements Item {}

  /** An import or export: a {@link FunctionItem}, a {@link Container} or a {@link Reference}. */
  record WorldItem(boolean exported, Item item) implements Item {}

  /** What one file, or one block in a file, adds to a package. */
  record Part(
      @Nullable UsePath packageName, Map<String, UsePath> uses, List<Container> containers) {}
}
