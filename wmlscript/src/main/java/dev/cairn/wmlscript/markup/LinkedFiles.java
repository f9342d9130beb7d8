package dev.cairn.wmlscript.markup;

import dev.cairn.wmlscript.url.Escapes;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files beside a deck, by which its links are checked. It reads only their names. */
final class LinkedFiles {
  private final @Nullable Path home;

  /** The entries of each folder that was looked at, by their names in lower case. */
  private final Map<Path, Map<String, List<String>>> folders = new HashMap<>();

  LinkedFiles(@Nullable Path home) {
    this.home = home;
  }

  /** The path of the file that a link finds only in another letter case, or null. */
  @Nullable String otherSpelling(String url) {
    String path = Escapes.unescape(url.split("[?#]", 2)[0]);
    if (home == null) {
      return null;
    }
    Path folder = home;
    List<String> found = new ArrayList<>();
    for (String name : path.split("/", -1)) {
      List<String> spellings =
          name.equals(".") || name.equals("..")
              ? List.of(name)
              : folders.computeIfAbsent(folder, LinkedFiles::list).get(lower(name));
      if (spellings == null) {
        return null;
      }
      found.add(spellings.contains(name) ? name : spellings.get(0));
      folder = folder.resolve(found.get(found.size() - 1)).normalize();
    }
    return String.join("/", found).equals(path) ? null : String.join("/", found);
  }

  private static Map<String, List<String>> list(Path folder) {
    Map<String, List<String>> entries = new HashMap<>();
    String[] names = new File(folder.toString()).list();
    for (String name : names == null ? new String[0] : names) {
      entries.computeIfAbsent(lower(name), key -> new ArrayList<>()).add(name);
    }
    return entries;
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
