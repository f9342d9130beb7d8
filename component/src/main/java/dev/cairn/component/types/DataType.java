package dev.cairn.component.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The type of a value, with its layout in the canonical ABI. Every kind has the same parts: an
 * option's are those of the cases {@code none} and {@code some}, a result's those of {@code ok} and
 * {@code err}, and a case without a payload has null.
 */
public final class DataType extends TypeDef {
  /** The most core values that travel as parameters rather than in memory. */
  public static final int MAX_FLAT = 16;

  public static final int MOST_FLAGS = 32;

  private static final List<String> OPTION_CASES = List.of("none", "some");
  private static final List<String> RESULT_CASES = List.of("ok", "err");
  private static final Map<DataKind, DataType> PRIMITIVES = new EnumMap<>(DataKind.class);

  static {
    for (DataKind kind : DataKind.values()) {
      if (kind.isPrimitive()) {
        PRIMITIVES.put(kind, of(kind, List.of(), List.of()));
      }
    }
  }

  private final DataKind kind;
  private final List<String> labels;
  private final List<@Nullable DataType> members;
  private final @Nullable ResourceType resource;
  private final DataLayout layout;
  private final boolean hasBorrow;
  private final boolean hasPointer;
  private volatile @Nullable Map<String, Integer> positions;

  private DataType(
      DataKind kind,
      List<String> labels,
      List<@Nullable DataType> members,
      @Nullable ResourceType resource,
      @Nullable DataType origin) {
    super(origin);
    this.kind = kind;
    this.labels = labels;
    this.members = members;
    this.resource = resource;
    boolean borrows = kind == DataKind.BORROW;
    boolean points = kind == DataKind.STRING || kind == DataKind.LIST;
    include(resource);
    for (DataType member : members) {
      include(member);
      borrows |= member != null && member.hasBorrow;
      points |= member != null && member.hasPointer;
    }
    hasBorrow = borrows;
    hasPointer = points;
    layout = origin != null ? origin.layout : new DataLayout(kind, labels.size(), members);
  }

  public static DataType primitive(DataKind kind) {
    return requireNonNull(PRIMITIVES.get(kind));
  }

  /** A record or variant; a list or tuple, which has no labels; flags, which have no members. */
  public static DataType of(
      DataKind kind, List<String> labels, List<? extends @Nullable DataType> members) {
    List<@Nullable DataType> copy = new ArrayList<>(members);
    if (kind == DataKind.ENUM) {
      copy.addAll(Collections.nCopies(labels.size() - copy.size(), null));
    }
    return new DataType(kind, List.copyOf(labels), copy, null, null);
  }

  public static DataType list(DataType element) {
    return of(DataKind.LIST, List.of(), List.of(element));
  }

  public static DataType option(DataType value) {
    return of(DataKind.OPTION, OPTION_CASES, Arrays.asList(null, value));
  }

  public static DataType result(@Nullable DataType ok, @Nullable DataType error) {
    return of(DataKind.RESULT, RESULT_CASES, Arrays.asList(ok, error));
  }

  /** An {@code own} or {@code borrow}. */
  public static DataType handle(DataKind kind, ResourceType resource) {
    return new DataType(kind, List.of(), new ArrayList<>(), resource, null);
  }

  @Override
  public DataType alias() {
    return new DataType(kind, labels, members, resource, this);
  }

  DataType with(List<@Nullable DataType> newMembers, @Nullable ResourceType newResource) {
    return new DataType(kind, labels, newMembers, newResource, null);
  }

  public DataKind kind() {
    return kind;
  }

  public List<String> labels() {
    return labels;
  }

  /** The position of a label, or -1. */
  public int indexOf(String label) {
    Map<String, Integer> known = positions;
    if (known == null) {
      known = new HashMap<>();
      for (String each : labels) {
        known.put(each, known.size());
      }
      positions = known;
    }
    return known.getOrDefault(label, -1);
  }

  /** The number of fields or cases. */
  public int count() {
    return members.size();
  }

  /** A field's type, or a list's element at index 0. */
  public DataType member(int index) {
    return requireNonNull(members.get(index));
  }

  public @Nullable DataType payload(int index) {
    return members.get(index);
  }

  /** What a handle refers to. */
  public ResourceType resource() {
    return requireNonNull(resource);
  }

  public boolean isHandle() {
    return resource != null;
  }

  /** Whether this is a list of {@code u8} or {@code s8}. */
  public boolean isBytes() {
    return kind == DataKind.LIST
        && (member(0).kind == DataKind.U8 || member(0).kind == DataKind.S8);
  }

  public boolean hasBorrow() {
    return hasBorrow;
  }

  /** Whether a value may hold a string or a list. */
  public boolean hasPointer() {
    return hasPointer;
  }

  public DataLayout layout() {
    return layout;
  }

  @Override
  public List<TypeDef> parts() {
    List<TypeDef> parts = new ArrayList<>();
    for (DataType member : members) {
      if (member != null) {
        parts.add(member);
      }
    }
    return resource != null ? List.of(resource) : parts;
  }

  /** The structure, much as WIT writes it, and cut short if it is long. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    describe(text);
    return text.toString();
  }

  private void describe(StringBuilder text) {
    text.append(kind);
    int count = Math.max(labels.size(), members.size());
    int first = kind == DataKind.OPTION ? 1 : 0;
    for (int i = first; i < count; i++) {
      text.append(i > first ? ", " : kind.needsName() ? " {" : "<");
      if (text.length() > 200) {
        text.append("...");
        break;
      }
      DataType member = i < members.size() ? members.get(i) : null;
      if (kind.needsName()) {
        text.append(labels.get(i)).append(member == null ? "" : ": ");
      } else if (member == null) {
        text.append('_');
      }
      if (member != null) {
        member.describe(text);
      }
    }
    text.append(count == 0 ? "" : kind.needsName() ? "}" : ">");
  }
}
