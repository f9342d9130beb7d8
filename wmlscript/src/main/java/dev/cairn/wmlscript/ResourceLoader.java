package dev.cairn.wmlscript;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Supplies the units that scripts call and the text of {@code URL.loadString}. */
@FunctionalInterface
public interface ResourceLoader {
  /**
   * Loads an absolute URL that has no fragment and no dot segments. The script chose it, so trust
   * it no more than the script. An IOException counts as status 500.
   */
  Resource load(String url) throws IOException;

  /**
   * Serves the files under each directory at the URLs under its key, such as {@code
   * http://wap.example/app/}. It follows no link out of the directories, and uses no network.
   *
   * <p>As on the servers of the time, a name that is not found may differ in case, and {@code
   * .wmls} and {@code .wmlsc} stand for each other, as do {@code .wml} and {@code .wmlc}. The
   * content type comes from the extension.
   *
   * @throws IllegalArgumentException if a key is not an absolute URL, or a path not a directory
   */
  static ResourceLoader directories(Map<String, Path> directories) {
    return new DirectoryLoader(directories);
  }
}
