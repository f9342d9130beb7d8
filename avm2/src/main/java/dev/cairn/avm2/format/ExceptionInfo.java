package dev.cairn.avm2.format;

/** A handler for {@code from <= pc < to}. The type and the variable are multinames, or 0. */
public record ExceptionInfo(int from, int to, int target, int type, int variable) {}
