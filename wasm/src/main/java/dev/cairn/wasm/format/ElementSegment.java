package dev.cairn.wasm.format;

/**
 * References for a table. Expressions are byte offsets for {@link DecodedModule#expression}.
 *
 * @param offsetExpression where an active segment goes in its table
 * @param items function indices or, if {@code hasExpressions}, expressions
 */
public record ElementSegment(
    SegmentMode mode,
    ValType type,
    int table,
    int offsetExpression,
    boolean hasExpressions,
    int[] items) {}
