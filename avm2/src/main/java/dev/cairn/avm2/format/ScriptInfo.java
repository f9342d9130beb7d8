package dev.cairn.avm2.format;

import java.util.List;

/** A script: the method that runs it, and the members of its global object. */
public record ScriptInfo(int initializer, List<TraitInfo> traits) {}
