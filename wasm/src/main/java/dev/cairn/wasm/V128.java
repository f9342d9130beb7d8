package dev.cairn.wasm;

/** A 128-bit vector. Lane 0 starts at the lowest bit of {@code low}. */
public record V128(long low, long high) {}
