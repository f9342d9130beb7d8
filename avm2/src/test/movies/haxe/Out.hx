/** Prints the same way on every target. */
class Out {
  public static function line(...values:Dynamic) {
    final text = values.toArray().map(Std.string).join(" | ");
    #if flash
    flash.Lib.trace(text);
    #else
    js.Syntax.code("console.log({0})", text);
    #end
  }
}
