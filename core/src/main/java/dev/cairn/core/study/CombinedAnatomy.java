package dev.cairn.core.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The anatomy of a file that holds others, as a movie holds code blocks. */
public abstract class CombinedAnatomy implements Anatomy {
  private record Member(Anatomy part, int definition) {}

  private final List<Anatomy> parts = new ArrayList<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();

  protected final void add(Anatomy part) {
    parts.add(part);
    for (int i = 0; i < part.definitions().size(); i++) {
      definitions.add(part.definitions().get(i));
      members.add(new Member(part, i));
    }
  }

  @Override
  public final List<Definition> definitions() {
    return definitions;
  }

  @Override
  public final void print(int definition, Appendable out) throws IOException {
    Member member = members.get(definition);
    member.part.print(member.definition, out);
  }

  @Override
  public final @Nullable FlowChart chart(int definition) {
    Member member = members.get(definition);
    return member.part.chart(member.definition);
  }

  @Override
  public final List<Integer> users(NameQuery name) {
    List<Integer> users = new ArrayList<>();
    int first = 0;
    for (Anatomy part : parts) {
      for (int user : part.users(name)) {
        users.add(first + user);
      }
      first += part.definitions().size();
    }
    return users;
  }

  @Override
  public final List<Text> strings() {
    List<Text> strings = new ArrayList<>();
    for (Anatomy part : parts) {
      strings.addAll(part.strings());
    }
    return strings;
  }
}
