package dev.cairn.core.files;

import java.nio.file.Path;

/**
 * A host directory that a guest may use, and the path under which the guest finds it.
 *
 * @param host a path without symbolic links, from {@link HostNames#realDirectory}
 */
public record Grant(Path host, String guestPath, boolean readOnly) {}
