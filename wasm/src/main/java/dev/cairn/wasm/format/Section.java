package dev.cairn.wasm.format;

/**
 * A section's payload, from {@code start} to {@code end} in the module's bytes.
 *
 * @param name a custom section's own name, which is not part of the payload, or the kind's
 */
public record Section(SectionKind kind, String name, int start, int end) {}
