package dev.cairn.jvm;

/** How each instruction without an operand changes the depth of the operand stack (JVMS 6.5). */
final class StackEffects {
  /**
   * One digit per opcode: the change in slots, plus four. Opcodes with operands other than a jump
   * have a 4.
   */
  private static final String EFFECTS =
      "45555555566555664444444444444444444444444444443434"
          + "33334444444444444444444444444101011113255566643232"
          + "32323232323232324444333333323232454533445534344413"
          + "31133333322222222444444444444444444444444444334433";

  private StackEffects() {}

  static int of(int opcode) {
    return EFFECTS.charAt(opcode) - '4';
  }

  static int slots(String descriptor) {
    char kind = descriptor.charAt(0);
    return kind == 'J' || kind == 'D' ? 2 : kind == 'V' ? 0 : 1;
  }
}
