package dev.cairn.wmlscript.source;

import dev.cairn.wmlscript.text.Token;
import java.util.List;

/** A function as the parser leaves it. */
record Routine(Token name, boolean extern, int arguments, int locals, List<Step> steps) {}
