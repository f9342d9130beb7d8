package dev.cairn.wmlscript.runtime;

import dev.cairn.wmlscript.Browser;
import dev.cairn.wmlscript.Dialogs;
import dev.cairn.wmlscript.ResourceLoader;
import dev.cairn.wmlscript.Signer;
import org.jspecify.annotations.Nullable;

/** What the host offers, with null for what it does not, and whether the device has floats. */
public record Services(
    @Nullable ResourceLoader loader,
    @Nullable Browser browser,
    @Nullable Dialogs dialogs,
    @Nullable Signer signer,
    boolean floats) {}
