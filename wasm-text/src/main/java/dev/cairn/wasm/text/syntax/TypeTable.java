package dev.cairn.wasm.text.syntax;

import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Space;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A module's types: first those that the text defines, then those that its signatures imply. */
public final class TypeTable {
  private final Vector section;
  private final List<@Nullable Signature> signatures = new ArrayList<>();
  private final Map<Signature, Integer> plainTypes = new HashMap<>();
  private final Map<Integer, Symbols> fields = new HashMap<>();
  private final List<Signature> implied = new ArrayList<>();

  TypeTable(Vector section) {
    this.section = section;
  }

  public int size() {
    return signatures.size();
  }

  /**
   * Notes the next type, which the caller writes.
   *
   * @param signature null unless it is a function type
   * @param plain whether it is final, has no supertype and is alone in its group
   */
  public void define(@Nullable Signature signature, boolean plain) {
    if (signature != null && plain) {
      plainTypes.putIfAbsent(signature, size());
    }
    signatures.add(signature);
  }

  void defineFields(int type, Symbols names) {
    fields.put(type, names);
  }

  Symbols fields(int type) {
    Symbols names = fields.get(type);
    return names == null ? new Symbols(Space.FIELD) : names;
  }

  /** The signature at an index, or null if there is no function type there. */
  public @Nullable Signature signature(int index) {
    return index >= 0 && index < size() ? signatures.get(index) : null;
  }

  /** The first plain type with this signature. If there is none, one is added. */
  public int indexOf(Signature signature, int position) {
    Integer known = plainTypes.get(signature);
    if (known != null) {
      return known;
    }
    signature.write(section.add(position));
    define(signature, true);
    implied.add(signature);
    return size() - 1;
  }

  /** Writes the shortest form of a block's type. */
  public void writeBlockType(Signature signature, Fragment out, int position) {
    if (!signature.params().isEmpty() || signature.results().size() > 1) {
      out.signed(indexOf(signature, position));
    } else if (signature.isEmpty()) {
      out.u8(CodeReader.EMPTY_BLOCK_TYPE);
    } else {
      signature.results().get(0).write(out);
    }
  }

  /** The types that {@link #indexOf} added. */
  public List<Signature> implied() {
    return implied;
  }
}
