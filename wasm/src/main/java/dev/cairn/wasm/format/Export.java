package dev.cairn.wasm.format;

/** An export of item {@code index} of its kind's index space. */
public record Export(String name, ExternalKind kind, int index) {}
