package dev.cairn.wmlscript.source;

import java.util.List;
import java.util.Map;

/**
 * What the functions of a unit share while they are parsed.
 *
 * @param urls the URL for each name of a {@code use url} pragma
 * @param calls the local calls so far, which are checked once all functions are known
 */
record References(Map<String, String> urls, List<Step> calls) {}
