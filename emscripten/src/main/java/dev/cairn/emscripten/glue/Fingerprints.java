package dev.cairn.emscripten.glue;

import dev.cairn.emscripten.host.Signatures;
import dev.cairn.wasm.FunctionType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Names the functions of glue that Closure Compiler has left without names, by their type and by
 * what a minifier must keep: strings, numbers and the names of JavaScript's own library.
 */
final class Fingerprints {
  private static final int MOST_TOKENS = 4000;
  private static final int LONGEST_ARROW = 200;

  /**
   * @param types the signatures that it can have, with spaces around each
   * @param marks what its outline contains; one that starts with ^ is the whole of a short body
   */
  private record Print(String name, String types, String... marks) {}

  /** The first that fits is taken. */
  private static final List<Print> PRINTS =
      List.of(
          new Print("__assert_fail", " viiii ", "Assertion failed"),
          new Print("abort", " v ", "^_(\"\")"),
          new Print("_emscripten_runtime_keepalive_clear", " v ", "^_=!1;_=0"),
          new Print("_emscripten_throw_longjmp", " v ", "^throwInfinity"),
          new Print("__cxa_throw", " viii ", "_++;throw_"),
          new Print("proc_exit", " vi ", "onExit", "new_(_)"),
          new Print("exit", " vi ", "^_=_;_(_)"),
          new Print("emscripten_memcpy_big", " viii iiii ", "^_.copyWithin(_,_,_+_)"),
          new Print("emscripten_resize_heap", " ii ", ".grow(", "65536"),
          new Print("emscripten_resize_heap", " ii ", "^_(\"OOM\")"),
          new Print("emscripten_get_heap_max", " i ", "^2147483648"),
          new Print("emscripten_date_now", " d ", "^Date.now()"),
          new Print("emscripten_get_now", " d ", "^performance.now()"),
          new Print("clock_time_get", " iiji iiiii ", "Date.now()", "return28"),
          new Print("_setitimer_js", " iid ", "clearTimeout(", "performance.now()"),
          new Print("_mktime_js", " ii ji ", "getTimezoneOffset()", "setTime(", "+1900"),
          new Print("_timegm_js", " ii ji ", "Date.UTC(", "getUTCDay()", "+1900"),
          new Print("_localtime_js", " vii viii vji ", "getTimezoneOffset()", "-1900"),
          new Print("_gmtime_js", " vii viii vji ", "getUTCSeconds()", "-1900"),
          new Print("_tzset_js", " viii viiii ", "getTimezoneOffset()", "60*Math.max("),
          new Print("strftime", " iiiii ", "%a %b %d %H:%M:%S %Y"),
          new Print("strptime", " iiii ", "1970,9999"),
          new Print("clock_res_get", " iii ", "return28", "1E6"),
          new Print("emscripten_random", " f ", "^Math.random()"),
          new Print("__call_sighandler", " vii ", "^var_=_[_];_||(_[_]=_=_.get(_));return_(_)"),
          new Print("environ_sizes_get", " iii ", "web_user", ">>2]=_.length"),
          new Print("environ_get", " iii ", "web_user"),
          // A build without files has these three alone.
          new Print("fd_close", " ii ", "^52"),
          new Print("fd_seek", " iijii iiiiii ", "^70"),
          new Print("fd_write", " iiiii ", "0===_||10===_"),
          // Most calls on paths look alike, and a wrong guess would harm files. Streams do not.
          new Print("fd_write", " iiiii ", "_+=8;", "if(!_._.write)"),
          new Print("fd_read", " iiiii ", "_+=8;", "if(!_._.read)"),
          new Print("fd_seek", " iijii iiiiii ", "return61", "_.position"),
          new Print("fd_close", " ii ", "_._.close&&"));

  private final Tokens tokens;

  /** Where the function that a name is first given starts. */
  private final Map<String, Integer> definitions = new HashMap<>();

  Fingerprints(Tokens tokens) {
    this.tokens = tokens;
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.is(i - 1, "function") && tokens.isName(i)) {
        definitions.putIfAbsent(tokens.get(i), i + 1);
      } else if (tokens.is(i + 1, "=") && !tokens.is(i - 1, ".") && bodyOf(i + 2) > 0) {
        definitions.putIfAbsent(tokens.get(i), i + 2);
      }
    }
  }

  /** The real name of the function, or of the variable that holds it, at {@code value}. */
  @Nullable String identify(int value, FunctionType type) {
    int start = bodyOf(value) > 0 ? value : definitions.getOrDefault(tokens.get(value), -1);
    if (start < 0) {
      return null;
    }
    String signature = Signatures.of(type);
    String outline = outline(start);
    if (outline.contains("_=_();try{") && outline.contains("_(1,0)")) {
      return "invoke_" + signature;
    }
    String whole = outline.replaceAll("^\\{(return)?|;?\\}$", "");
    // The environment is built by a helper, whose strings tell its users.
    String marked = outline + (callsHelperWith(start, "web_user") ? "web_user" : "");
    for (Print print : PRINTS) {
      boolean fits = print.types().contains(' ' + signature + ' ');
      for (String mark : print.marks()) {
        fits &= mark.startsWith("^") ? whole.equals(mark.substring(1)) : marked.contains(mark);
      }
      if (fits) {
        return print.name();
      }
    }
    return null;
  }

  /** Where the body of the function at {@code start} is, or -1 if there is no function. */
  private int bodyOf(int start) {
    int parameters = tokens.is(start, "function") ? start + 1 : start;
    int next = tokens.after(parameters);
    if (tokens.is(next, "=>")) {
      return next + 1;
    }
    return tokens.is(parameters, "(") && tokens.is(next, "{") ? next : -1;
  }

  private int endOf(int body) {
    int end =
        tokens.is(body, "{") ? tokens.after(body) : tokens.endOfExpression(body, LONGEST_ARROW);
    return Math.min(end, body + MOST_TOKENS);
  }

  /** A function's body without spaces, and with _ for each minified name. */
  private String outline(int start) {
    StringBuilder outline = new StringBuilder();
    int body = bodyOf(start);
    for (int i = body, end = endOf(body); i >= 0 && i < end; i++) {
      String token = tokens.get(i);
      boolean minified = tokens.isName(i) && token.length() <= 2 && !token.equals("if");
      outline.append(minified ? "_" : token).append(tokens.isString(i) ? "\"" : "");
    }
    return outline.toString();
  }

  private boolean callsHelperWith(int start, String mark) {
    int body = bodyOf(start);
    for (int i = body, end = endOf(body); i < end; i++) {
      Integer helper = tokens.startsWith(i + 1, "(", ")") ? definitions.get(tokens.get(i)) : null;
      if (helper != null && outline(helper).contains(mark)) {
        return true;
      }
    }
    return false;
  }
}
