package dev.cairn.core.study;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of one file. A definition is known by its place in {@link #definitions}. */
public interface Anatomy {
  /**
   * A function, a method or a class.
   *
   * @param otherNames what else finds it, such as its mangled name or its number
   */
  record Definition(String name, List<String> otherNames) {}

  /**
   * A string constant.
   *
   * @param place its address, or its number among the constants
   */
  record Text(String text, String place) {}

  List<Definition> definitions();

  /** Prints a definition as the disassembly of the whole file has it. */
  void print(int definition, Appendable out) throws IOException;

  /** A definition's instructions and branches, or null if it has no code of its own. */
  @Nullable FlowChart chart(int definition);

  /** The definitions whose code refers to something of a name, or to a string with that text. */
  List<Integer> users(NameQuery name);

  List<Text> strings();

  /** Adds the file's parts to the region that is the whole of it. */
  void measure(Region whole);
}
