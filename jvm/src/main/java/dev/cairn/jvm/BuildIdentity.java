package dev.cairn.jvm;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.security.CodeSource;

/**
 * Tells one build of some libraries from another, by where their files are and when they changed.
 */
final class BuildIdentity {
  private BuildIdentity() {}

  static String of(Class<?>... libraries) throws IOException {
    StringBuilder identity = new StringBuilder();
    for (Class<?> library : libraries) {
      CodeSource source = library.getProtectionDomain().getCodeSource();
      try {
        if (source == null || source.getLocation() == null) {
          throw new IOException("the origin of " + library + " is unknown");
        }
        File file = new File(source.getLocation().toURI());
        identity.append(file).append(' ').append(stamp(file)).append(' ');
      } catch (URISyntaxException | IllegalArgumentException e) {
        throw new IOException(library + " does not come from a file", e);
      }
    }
    return identity.toString();
  }

  private static long stamp(File file) {
    File[] children = file.listFiles();
    long stamp = children == null ? 31 * file.lastModified() + file.length() : 0;
    for (int i = 0; children != null && i < children.length; i++) {
      stamp += stamp(children[i]);
    }
    return stamp;
  }
}
