package dev.cairn.wasm.format;

/**
 * Bytes for a memory: {@code length} of them, from {@code start} in the module's bytes.
 *
 * @param offsetExpression where an active segment goes, for {@link DecodedModule#expression}
 */
public record DataSegment(
    SegmentMode mode, int memory, int offsetExpression, int start, int length) {}
