package dev.cairn.avm2.format;

/** An annotation. All are strings, to be read with {@link ConstantPool#stringOrEmpty}. */
@SuppressWarnings("ArrayRecordComponent")
public record MetadataInfo(int name, int[] keys, int[] values) {}
