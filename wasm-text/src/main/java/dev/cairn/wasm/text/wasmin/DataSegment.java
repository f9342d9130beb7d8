package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.text.syntax.Fragment;
import dev.cairn.wasm.text.syntax.Lexer;
import dev.cairn.wasm.text.syntax.Literals;
import dev.cairn.wasm.text.syntax.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One {@code .data} directive. It is read before all others, since its labels are constants. */
final class DataSegment {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("[-+]?([0-9_]+|0x[\\p{XDigit}_]+)");

  private sealed interface Item {}

  private record Strings(Fragment bytes) implements Item {}

  private record Values(int bits, boolean floats, List<Formula.Source> values) implements Item {}

  /** Zero bytes: so many, or as many as reach a multiple of the amount. */
  private record Padding(Formula.Source amount, boolean aligns) implements Item {}

  @Nullable String name;
  int nameAt;
  boolean passive;

  /** Whether it was read to its end. */
  boolean sound;

  /** Whether the text gives no offset, so that {@link DataLayout} chooses one. */
  boolean floating;

  /** Where the memory, if it is named, and the offset stand. */
  int destinationAt;

  /** The offset, unless it is left out or is an instruction. */
  Formula.@Nullable Source offset;

  private final DataLayout layout;
  private final Constants constants;
  private final Lexer in;
  private final List<Item> items = new ArrayList<>();

  /** The distance from the segment's start to each item's, and to its end, as far as is known. */
  private final List<Long> starts = new ArrayList<>(List.of(0L));

  private final List<Integer> labelledItems = new ArrayList<>();
  private boolean measuring;
  private @Nullable Long fixedAddress;

  DataSegment(DataLayout layout, Constants constants) {
    this.layout = layout;
    this.constants = constants;
    this.in = constants.in;
  }

  void read() {
    readHead();
    if (floating) {
      readItem();
    }
    while (WasminTypes.acceptComma(in)) {
      readItem();
    }
    if (!atItemEnd()) {
      throw in.expected("a comma or the end of the line");
    }
  }

  /** The first word may be a name, a label or the offset. What follows it tells which. */
  private void readHead() {
    nameAt = in.position();
    if (WasminTypes.atName(in) && !in.at("passive")) {
      boolean labelled = Outline.atLabel(in);
      String word = in.peekName();
      in.next();
      floating = labelled && (atItemEnd() || in.at(Token.STRING) || atItemKeyword());
      if (floating || atItemEnd()) {
        in.seek(nameAt);
      } else {
        name = word;
      }
    }
    passive = !floating && in.accept("passive");
    destinationAt = in.position();
    if (floating || passive) {
      return;
    } else if (in.atOpen("memory")) {
      in.skipGroup();
    }
    if (!in.at(Token.OPEN)) {
      offset = operand("an offset, or a label such as text:");
    }
    while (offset == null && in.at(Token.OPEN)) {
      in.skipGroup();
    }
  }

  private boolean atItemEnd() {
    return in.at(Token.COMMA) || in.at(Token.NEWLINE) || in.at(Token.END);
  }

  private boolean atItemKeyword() {
    return in.at("space") || in.at("align") || bitsOfType() > 0;
  }

  private int bitsOfType() {
    return switch (in.text()) {
      case "Z", "B", "UB", "i8" -> 8;
      case "S", "US", "C", "i16" -> 16;
      case "I", "UI", "F", "i32", "f32" -> 32;
      case "L", "UL", "D", "i64", "f64" -> 64;
      case "P" -> layout.pointerBits;
      default -> 0;
    };
  }

  private void readItem() {
    boolean labelled = Outline.atLabel(in);
    while (Outline.atLabel(in)) {
      defineLabel();
    }
    int bits = bitsOfType();
    if (in.at(Token.STRING)) {
      if (items.isEmpty() || !(items.get(items.size() - 1) instanceof Strings) || endsAtLabel()) {
        items.add(new Strings(new Fragment()));
      }
      in.strings(((Strings) items.get(items.size() - 1)).bytes());
    } else if (bits > 0) {
      boolean floats = in.at("F") || in.at("D") || in.atPrefix("f");
      in.next();
      List<Formula.Source> values = new ArrayList<>();
      do {
        values.add(operand("a value"));
      } while (!atItemEnd());
      items.add(new Values(bits, floats, values));
    } else if (atItemKeyword()) {
      boolean aligns = in.at("align");
      in.next();
      items.add(new Padding(operand("a number of bytes"), aligns));
    } else if (!labelled || !atItemEnd()) {
      throw in.expected("a string, a label, a type with its values, space or align");
    }
  }

  private boolean endsAtLabel() {
    return !labelledItems.isEmpty() && labelledItems.get(labelledItems.size() - 1) == items.size();
  }

  private Formula.Source operand(String what) {
    if (!in.at(Token.WORD) && !in.at(Token.ID)) {
      throw in.expected(what);
    }
    Formula.Source source = new Formula.Source(in.text(), in.position());
    in.next();
    return source;
  }

  private void defineLabel() {
    int position = in.position();
    String word = in.peekName();
    int item = items.size();
    if (!endsAtLabel()) {
      labelledItems.add(item);
    }
    int following = labelledItems.size();
    constants.define(
        word.substring(0, word.length() - 1),
        position,
        () -> Long.toUnsignedString(start(item, position) + address(position)),
        () -> Long.toString(start(end(item, following), position) - start(item, position)));
    in.next();
  }

  /** What a label names ends at the next label or with the segment, less any last alignment. */
  private int end(int item, int followingLabel) {
    int end =
        followingLabel < labelledItems.size() ? labelledItems.get(followingLabel) : items.size();
    while (end > item && items.get(end - 1) instanceof Padding padding && padding.aligns()) {
      end--;
    }
    return end;
  }

  /** The address of the first byte. Where that is not known here, labels count from 0. */
  long address(int position) {
    if (floating) {
      return layout.addressOf(this, position);
    } else if (fixedAddress == null) {
      fixedAddress = offset == null ? 0 : constants.count(offset);
    }
    return fixedAddress;
  }

  long size(int position) {
    return start(items.size(), position);
  }

  private long start(int item, int position) {
    if (item >= starts.size() && measuring) {
      throw in.error(position, "this place in the data depends on itself");
    } else if (item >= starts.size()) {
      measuring = true;
      try {
        for (int next = starts.size() - 1; next < item; next++) {
          starts.add(starts.get(next) + sizeOf(items.get(next), starts.get(next)));
        }
      } finally {
        measuring = false;
      }
    }
    return starts.get(item);
  }

  private long sizeOf(Item item, long start) {
    if (item instanceof Strings strings) {
      return strings.bytes().size();
    } else if (item instanceof Values values) {
      return (long) values.values().size() * values.bits() / 8;
    }
    Padding padding = (Padding) item;
    int position = padding.amount().position();
    long amount = constants.count(padding.amount());
    if (padding.aligns() && Long.bitCount(amount) != 1) {
      throw in.error(position, "expected a power of two, found " + Long.toUnsignedString(amount));
    }
    long zeros = padding.aligns() ? -(address(position) + start) & (amount - 1) : amount;
    layout.countPadding(zeros, position);
    return zeros;
  }

  Fragment bytes(int position) {
    Fragment out = new Fragment();
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Strings strings) {
        out.append(strings.bytes());
      } else if (items.get(i) instanceof Values values) {
        values.values().forEach(value -> write(value, values, out));
      } else {
        out.bytes(new byte[(int) (start(i + 1, position) - start(i, position))]);
      }
    }
    return out;
  }

  private void write(Formula.Source source, Values type, Fragment out) {
    // An expression would take such a float for an integer, which has no -0 and only 64 bits.
    boolean wholeFloat = type.floats() && WHOLE_NUMBER.matcher(source.text()).matches();
    String value = wholeFloat ? source.text() : Formula.compute(source, constants);
    try {
      long bits =
          type.floats()
              ? Literals.floatBits(value, type.bits())
              : Literals.integer(value, type.bits());
      for (int shift = 0; shift < type.bits(); shift += 8) {
        out.u8((int) (bits >> shift));
      }
    } catch (NumberFormatException wrong) {
      String kind = type.floats() ? "a float" : "an integer";
      throw in.error(
          source.position(),
          "expected "
              + kind
              + " that fits in "
              + type.bits()
              + " bits, found "
              + Lexer.shortened(value));
    }
  }
}
