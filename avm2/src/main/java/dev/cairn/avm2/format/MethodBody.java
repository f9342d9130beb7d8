package dev.cairn.avm2.format;

import java.util.List;

/**
 * The code of a method.
 *
 * @param traits the slots of its activation object
 * @param codeOffset where the code starts in the file that it was read from, or 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record MethodBody(
    int method,
    int maxStack,
    int localCount,
    int initScopeDepth,
    int maxScopeDepth,
    byte[] code,
    List<ExceptionInfo> exceptions,
    List<TraitInfo> traits,
    int codeOffset) {}
