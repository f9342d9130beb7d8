package dev.cairn.avm2.player.image;

/** Rows of premultiplied ARGB, from the top. */
@SuppressWarnings("ArrayRecordComponent")
public record Image(int width, int height, boolean isTransparent, int[] pixels) {}
