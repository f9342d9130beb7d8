package dev.cairn.avm2.runtime;

import java.util.List;

/** An annotation on a trait. A value without a key has the empty string as its key. */
public record Metadata(String name, List<String> keys, List<String> values) {}
