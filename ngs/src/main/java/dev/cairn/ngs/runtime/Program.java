package dev.cairn.ngs.runtime;

import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.LineTable;

/** A verified file and its compiled functions, which any number of guests may share. */
public interface Program {
  JscFile file();

  LineTable lines();

  /**
   * A function's code, not yet linked to a guest.
   *
   * @param metered whether it counts fuel and notices deadlines
   * @param framed whether it must be a {@link FrameBody}
   */
  Body body(int function, boolean metered, boolean framed);
}
