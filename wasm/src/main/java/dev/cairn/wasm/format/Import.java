package dev.cairn.wasm.format;

/** An import, which becomes item {@code index} of its kind's index space. */
public record Import(String module, String name, ExternalKind kind, int index) {}
