package example;

import dev.cairn.core.DeadlineExceededException;

/** Searches a text for a pattern, or with no arguments shows what the sandbox adds. */
public final class Search {
  private Search() {}

  public static void main(String[] args) {
    if (args.length == 2) {
      search(args[0], args[1]);
      return;
    }
    // Recursion, which java.util.regex lacks.
    search("(?<list>\\((?:[^()]|\\g<list>)*\\))", "f(a, (b, c)) + g(d)");
    // Backtracking that would run for a very long time.
    search("(\\w+)\\w*\\w*\\1[!?]", "ab".repeat(3000) + " !", "go go! hoho!");
    search("(unclosed", "");
  }

  private static void search(String pattern, String... texts) {
    try (Regex regex = new Regex(pattern)) {
      for (String text : texts) {
        try {
          System.out.println(pattern + " finds " + regex.find(text));
        } catch (DeadlineExceededException e) {
          System.out.println(pattern + " was stopped: " + e.getMessage());
        }
      }
    } catch (IllegalArgumentException e) {
      System.out.println(pattern + " is malformed: " + e.getMessage());
    }
  }
}
