package dev.cairn.cli;

import dev.cairn.wmlscript.Resource;
import dev.cairn.wmlscript.ResourceLoader;
import dev.cairn.wmlscript.WmlUnit;
import dev.cairn.wmlscript.url.Escapes;
import dev.cairn.wmlscript.url.Url;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a script's URLs reach from the command line: the first file's directory, the granted
 * directories, and the files of {@code --load}, which stand in for any missing file of their name.
 */
final class WmlScriptFiles implements ResourceLoader {
  private final ResourceLoader directories;
  private final Map<String, Resource> libraries = new HashMap<>();

  WmlScriptFiles(String unitUrl, Input first, List<Input> loaded, List<Invocation.Grant> grants) {
    Url base = Url.absolute(unitUrl);
    Path home = first.path().toAbsolutePath().resolveSibling("");
    Map<String, Path> mounts = new LinkedHashMap<>();
    mounts.put(resolve(base, "./"), home);
    for (Invocation.Grant grant : grants) {
      mounts.put(mountPoint(base, home.normalize(), grant), grant.host());
    }
    this.directories = ResourceLoader.directories(mounts);
    for (Input library : loaded) {
      WmlUnit.load(library.name(), library.bytes());
      libraries.put(library.fileName(), Resource.of("", library.bytes()));
    }
  }

  /** Without a GUEST part, a directory is as far from the first file's URL as from the file. */
  private static String mountPoint(Url base, Path home, Invocation.Grant grant) {
    if (!Path.of(grant.guest().replace("://", "/")).equals(grant.host())) {
      Url url = Url.parse(grant.guest());
      return url != null && url.isAbsolute()
          ? grant.guest()
          : resolve(base, Escapes.escapePath(grant.guest()));
    }
    StringBuilder steps = new StringBuilder("./");
    for (Path step : home.relativize(grant.host().toAbsolutePath().normalize())) {
      steps.append(step.toString().isEmpty() ? "" : step + "/");
    }
    return resolve(base, Escapes.escapePath(steps.toString()));
  }

  private static String resolve(Url base, String path) {
    return base.resolve(new Url(null, null, path, null, null)).canonical().toString();
  }

  @Override
  public Resource load(String url) throws IOException {
    Resource found = directories.load(url);
    String name = Escapes.unescape(Url.absolute(url).lastSegment());
    return found.isFound() ? found : libraries.getOrDefault(name, found);
  }
}
