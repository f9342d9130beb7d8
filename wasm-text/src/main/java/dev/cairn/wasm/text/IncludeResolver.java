package dev.cairn.wasm.text;

import java.io.IOException;

/** Supplies the text that Wasmin's {@code .include} asks for. */
@FunctionalInterface
public interface IncludeResolver {
  /**
   * Returns the text of a file. It is asked once for each.
   *
   * @param path the path in the directive, joined to the including file's directory. It has {@code
   *     /} between its parts and no {@code .} among them; {@code ..} can stand at its start alone.
   * @throws IOException if there is no such file; this becomes an error at the directive
   */
  String read(String path) throws IOException;
}
