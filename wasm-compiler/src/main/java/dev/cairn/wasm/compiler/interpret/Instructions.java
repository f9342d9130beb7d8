package dev.cairn.wasm.compiler.interpret;

import java.util.Arrays;

/** The instructions of a routine while it is built. */
final class Instructions {
  private int[] words;
  private int length;
  private int[] offsets;

  /** The length when a jump last came to lead here. What lies before that cannot be changed. */
  private int fixed;

  Instructions(int bodyBytes) {
    offsets = new int[8 + bodyBytes / 4];
    words = new int[offsets.length * Op.WORDS];
  }

  /** Returns the new instruction's position. */
  int add(int op, int destination, int a, int b, int immediate, int offset) {
    if (length == words.length) {
      grow();
    }
    int at = length;
    words[at] = destination << 8 | op;
    words[at + Op.OPERANDS] = b << 16 | a;
    words[at + Op.IMMEDIATE] = immediate;
    offsets[at / Op.WORDS] = offset;
    length += Op.WORDS;
    return at;
  }

  private void grow() {
    words = Arrays.copyOf(words, 2 * words.length);
    offsets = Arrays.copyOf(offsets, 2 * offsets.length);
  }

  /** The position of the next instruction, as the target of a jump. */
  int label() {
    fixed = length;
    return length;
  }

  /** The position of the last instruction, if it has just written this slot; otherwise -1. */
  int producerOf(int slot) {
    int last = length - Op.WORDS;
    return last >= fixed && destination(last) == slot ? last : -1;
  }

  /** Says that the last instruction gives no value, whatever its destination. */
  void seal() {
    fixed = length;
  }

  int op(int at) {
    return words[at] & 0xff;
  }

  int destination(int at) {
    return words[at] >>> 8;
  }

  void change(int at, int op, int destination) {
    words[at] = destination << 8 | op;
  }

  int[] code() {
    return Arrays.copyOf(words, length);
  }

  int[] offsets() {
    return Arrays.copyOf(offsets, length / Op.WORDS);
  }
}
