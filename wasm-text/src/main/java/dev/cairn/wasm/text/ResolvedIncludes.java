package dev.cairn.wasm.text;

import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.text.wasmin.Includes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Includes through an embedder's resolver. Paths are only text here: no file system is asked. */
final class ResolvedIncludes implements Includes {
  private final IncludeResolver resolver;

  ResolvedIncludes(IncludeResolver resolver) {
    this.resolver = resolver;
  }

  @Override
  public String locate(String includer, String path) throws IOException {
    if (path.startsWith("/")) {
      throw new IOException("the path must be relative to the including file");
    }
    return identity(includer.substring(0, includer.lastIndexOf('/') + 1) + path);
  }

  @Override
  public String identity(String name) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : name.split("/", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
        parts.removeLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return (name.startsWith("/") ? "/" : "") + String.join("/", parts);
  }

  @Override
  public SourceText read(String name) throws IOException {
    return new SourceText(name, resolver.read(name));
  }
}
