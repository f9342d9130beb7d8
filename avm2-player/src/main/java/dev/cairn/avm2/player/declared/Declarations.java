package dev.cairn.avm2.player.declared;

import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.ScriptObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An index of the declarations in some files. A declaration is a heading and its indented members,
 * which are those of a {@link Definition} and the short forms below. A line that is indented by
 * four or more continues the one before.
 *
 * <pre>
 * package flash.example
 * class Gauge extends Sprite implements A,B final dynamic since=10 java=Gauge also=Helpers
 *   strings low veryHigh OTHER=other one      constants LOW, VERY_HIGH and OTHER; _ is a space
 *   numbers A=1 B=2                           constants of type uint
 *   keep level:int = 1 | within 0..9          a kept property, and the checks of its setter
 *   fixed name:String = ""                    the same without a setter
 *   both x:Number                             a getter and a setter in Java
 *   new(+a:int = 0, ?b:int = 0, level:int)    stores its arguments; + is keep, and ? is fixed
 *   abstract                                  only the player makes instances
 *   event(+a:int = 0) prints a                an event's constructor, clone and toString; the
 *   bubbling(+a:int = 0)                      second form bubbles by default
 *   ignored a b, zeros a b, refused a b       methods that do nothing, getters of 0, and the setters
 *                                             that the Stage refuses
 *   input => RULE, output => RULE             all of IDataInput or IDataOutput; $ is the name
 * interface Name extends A
 * functions first second java=Host
 * </pre>
 *
 * <p>The checks are {@code present}, {@code of a|b} (or null, unless {@code chosen} precedes),
 * {@code within LEAST..MOST}, {@code rgb}, {@code single} (of single precision), {@code pixel} (a
 * point without fractions), {@code copied}, {@code listed} (copied, and empty for null), {@code
 * filled} (null is the default), {@code unlocked ERROR}, and for what may be null {@code whole},
 * {@code number} and {@code flag}.
 */
public final class Declarations {
  private record Section(String packageName, String text) {}

  private final Map<String, Section> sections = new LinkedHashMap<>();
  private final Function<String, Class<?>> javaClasses;

  public Declarations(List<String> files, Function<String, Class<?>> javaClasses) {
    this.javaClasses = javaClasses;
    for (String file : files) {
      index(file);
    }
  }

  private void index(String file) {
    String packageName = "";
    for (int start = 0, end; start < file.length(); start = end) {
      int headingEnd = lineEnd(file, start);
      end = headingEnd;
      while (file.startsWith(" ", end)) {
        end = lineEnd(file, end);
      }
      String[] words = file.substring(start, headingEnd).strip().split(" ", -1);
      Section section = new Section(packageName, file.substring(start, end));
      switch (words[0]) {
        case "package" -> packageName = words[1];
        case "class", "interface" -> sections.put(words[1], section);
        case "functions" -> {
          for (int i = 1; i < words.length - 1; i++) {
            sections.put(words[i], section);
          }
        }
        default -> {}
      }
    }
  }

  private static int lineEnd(String file, int from) {
    int end = file.indexOf('\n', from);
    return end < 0 ? file.length() : end + 1;
  }

  /** The local names of all that is declared. */
  public Set<String> names() {
    return Collections.unmodifiableSet(sections.keySet());
  }

  public @Nullable Definition find(String localName) {
    Section section = sections.get(localName);
    if (section == null) {
      return null;
    }
    List<String> lines = new ArrayList<>();
    for (String line : section.text().split("\n", -1)) {
      boolean continues = line.startsWith("    ");
      lines.add((continues ? lines.remove(lines.size() - 1) + " " : "") + line.strip());
    }
    Definition definition = heading(section.packageName(), List.of(lines.get(0).split(" ", -1)));
    return definition
        .ruledBy(new Rules())
        .members(ShortForms.expand(lines.subList(1, lines.size())));
  }

  private Definition heading(String packageName, List<String> words) {
    Class<?> host = Declarations.class;
    for (String word : words) {
      host = word.startsWith("java=") ? javaClass(word) : host;
    }
    if (words.get(0).equals("functions")) {
      return Definition.ofPackage(packageName, host);
    }
    Definition definition =
        words.get(0).equals("interface")
            ? Definition.ofInterface(packageName, words.get(1))
            : Definition.ofClass(packageName, words.get(1), host);
    if (ScriptObject.class.isAssignableFrom(host)) {
      definition.instances(host.asSubclass(ScriptObject.class));
    }
    List<Class<?>> others = new ArrayList<>();
    for (int i = 2; i < words.size(); i++) {
      String word = words.get(i);
      switch (word) {
        case "extends" -> definition.extending(words.get(i + 1));
        case "implements" -> definition.implementing(words.get(i + 1).split(",", -1));
        case "final" -> definition.isFinal();
        case "dynamic" -> definition.isDynamic();
        default -> {
          if (word.startsWith("since=")) {
            definition.since(Integer.parseInt(word.substring("since=".length())));
          } else if (word.startsWith("also=")) {
            others.add(javaClass(word));
          }
        }
      }
    }
    return definition.alsoIn(others.toArray(new Class<?>[0]));
  }

  private Class<?> javaClass(String setting) {
    return javaClasses.apply(setting.substring(setting.indexOf('=') + 1));
  }
}
