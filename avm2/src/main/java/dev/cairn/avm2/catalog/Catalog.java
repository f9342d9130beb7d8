package dev.cairn.avm2.catalog;

import dev.cairn.avm2.library.core.CoreCatalog;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Library;
import org.jspecify.annotations.Nullable;

/** Every built-in definition. A class is not even loaded before a guest names it. */
public final class Catalog implements Library {
  @Override
  public @Nullable Definition find(String localName) {
    Definition found = findTopLevel(localName);
    return found != null ? found : FlashCatalog.find(localName);
  }

  /** What the language itself defines, without E4X. */
  public static @Nullable Definition findTopLevel(String localName) {
    Definition found = CoreCatalog.find(localName);
    return found != null ? found : StandardCatalog.find(localName);
  }
}
