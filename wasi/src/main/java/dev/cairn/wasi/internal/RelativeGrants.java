package dev.cairn.wasi.internal;

import dev.cairn.core.files.Grant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lets every guest find a directory that was granted under a relative name. C libraries take such a
 * name from the root. Go joins a path to {@code PWD}, or else to the first grant's name, cleans it,
 * and looks for a grant whose name begins the result, which "." never does.
 */
public final class RelativeGrants {
  private RelativeGrants() {}

  /** The grants, and then each relative one again under its absolute name. */
  public static List<Grant> withAbsoluteNames(List<Grant> grants) {
    List<Grant> all = new ArrayList<>(grants);
    Set<String> taken = new HashSet<>();
    // A C library prefers the later of two grants of one name, so no name may change hands.
    for (int i = grants.size() - 1; i >= 0; i--) {
      Grant grant = grants.get(i);
      String name = absolute(grant.guestPath());
      if (taken.add(name) && isRelative(grant)) {
        all.add(new Grant(grant.host(), name, grant.readOnly()));
      }
    }
    return all;
  }

  /** The variables, with {@code PWD=/} if a guest would otherwise start in the wrong place. */
  public static List<String> withCurrentDirectory(List<String> environment, List<Grant> grants) {
    boolean needed = !grants.isEmpty() && isRelative(grants.get(0));
    for (Grant grant : grants) {
      needed |= isRelative(grant) && absolute(grant.guestPath()).equals("/");
    }
    for (String variable : environment) {
      needed &= !variable.startsWith("PWD=");
    }
    List<String> all = new ArrayList<>(environment);
    if (needed) {
      all.add("PWD=/");
    }
    return all;
  }

  /** A name that rises above the root has no absolute form. */
  private static boolean isRelative(Grant grant) {
    return !grant.guestPath().startsWith("/") && !("/" + grant.guestPath() + "/").contains("/../");
  }

  private static String absolute(String path) {
    StringBuilder clean = new StringBuilder();
    for (String name : path.split("/", -1)) {
      if (!name.isEmpty() && !name.equals(".")) {
        clean.append('/').append(name);
      }
    }
    return clean.isEmpty() ? "/" : clean.toString();
  }
}
