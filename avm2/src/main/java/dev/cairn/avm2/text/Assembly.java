package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.SwfFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a text assembles to.
 *
 * @param swfVersion that of its {@code movie} line, or 0 if it has none
 */
public record Assembly(int swfVersion, @Nullable String rootClass, List<AbcBlock> blocks) {
  /** The last version that Adobe's players knew. */
  private static final int LATEST_SWF_VERSION = 43;

  /** Whether the text describes more than a single ABC file. */
  public boolean isMovie() {
    return swfVersion != 0 || blocks.size() != 1;
  }

  /** A movie that holds this code and nothing else. */
  public byte[] toMovie() {
    return SwfFile.create(swfVersion == 0 ? LATEST_SWF_VERSION : swfVersion, rootClass, blocks);
  }

  /** The movie, or the single ABC file. */
  public byte[] toBytes() {
    return isMovie() ? toMovie() : blocks.get(0).bytes();
  }
}
