package dev.cairn.ngs.runtime;

/** A symbol constant that {@code const} pushed. It can only be compared and printed. */
record JsSymbol(String name) {}
