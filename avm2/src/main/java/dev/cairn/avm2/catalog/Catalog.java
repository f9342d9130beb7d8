package dev.cairn.avm2.catalog;

import dev.cairn.avm2.library.core.CoreCatalog;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Library;
import org.jspecify.annotations.Nullable;

/** Every built-in definition. A class is not even loaded before a guest names it. */
public final class Catalog implements Library {
  @Override
  public @Nullable Definition find(String localName) {
    Definition found = CoreCatalog.find(localName);
    if (found == null) {
      found = StandardCatalog.find(localName);
    }
    return found != null ? found : FlashCatalog.find(localName);
  }
}
