package dev.cairn.wasm.text.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function type as text gives it. It has an order, so that colliding hashes stay cheap. */
public record Signature(List<TextType> params, List<TextType> results)
    implements Comparable<Signature> {
  public static final Signature EMPTY = new Signature(List.of(), List.of());

  private static final int FUNC = 0x60;

  public boolean isEmpty() {
    return params.isEmpty() && results.isEmpty();
  }

  public void write(Fragment out) {
    out.u8(FUNC);
    TextType.writeAll(params, out);
    TextType.writeAll(results, out);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Signature other && compareTo(other) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * params.hashCode() + results.hashCode();
  }

  @Override
  public int compareTo(Signature other) {
    int order = compare(params, other.params);
    return order != 0 ? order : compare(results, other.results);
  }

  private static int compare(List<TextType> a, List<TextType> b) {
    int order = Integer.compare(a.size(), b.size());
    for (int i = 0; order == 0 && i < a.size(); i++) {
      order = Integer.compare(a.get(i).code(), b.get(i).code());
      order = order != 0 ? order : Long.compare(a.get(i).heap(), b.get(i).heap());
    }
    return order;
  }
}
