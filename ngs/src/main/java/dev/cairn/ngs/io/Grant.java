package dev.cairn.ngs.io;

import java.nio.file.Path;

/**
 * A host directory that the guest may use, and the path under which the guest finds it.
 *
 * @param host a path without symbolic links
 */
public record Grant(Path host, String guestPath, boolean readOnly) {}
