package dev.cairn.wasm.format;

import static dev.cairn.wasm.format.Action.*;
import static dev.cairn.wasm.format.Feature.*;
import static dev.cairn.wasm.format.Immediate.*;

import org.jspecify.annotations.Nullable;

/**
 * Every instruction, one row each: code, text, immediates, fixed signature, feature, the action
 * that says how it is lowered and, for memory and lane access, the log2 of the width in bytes.
 *
 * <p>A code of the form {@code 0xPP_NNN} is the prefix byte PP followed by NNN as a LEB128 integer.
 * A signature is {@code "params:results"}, with i, I, f, F and v for i32, i64, f32, f64 and v128,
 * and e, a, j and J for eqref, arrayref, i31ref and (ref i31). A v128 whose lanes matter is one of
 * the letters of {@link Lanes}. It is empty where the types depend on the immediates or the
 * operands.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are shared for speed, and never written.
public enum Opcode {

  // Control
  UNREACHABLE(0x00, "unreachable", NONE, "", CORE, CONTROL),
  NOP(0x01, "nop", NONE, ":", CORE, CONTROL),
  BLOCK(0x02, "block", Immediate.BLOCK, "", CORE, CONTROL),
  LOOP(0x03, "loop", Immediate.BLOCK, "", CORE, CONTROL),
  IF(0x04, "if", Immediate.BLOCK, "", CORE, CONTROL),
  ELSE(0x05, "else", NONE, "", CORE, CONTROL),
  TRY(0x06, "try", Immediate.BLOCK, "", LEGACY_EXCEPTIONS, EXCEPTION),
  CATCH(0x07, "catch", TAG, "", LEGACY_EXCEPTIONS, EXCEPTION),
  THROW(0x08, "throw", TAG, "", EXCEPTIONS, EXCEPTION),
  RETHROW(0x09, "rethrow", LABEL, "", LEGACY_EXCEPTIONS, EXCEPTION),
  THROW_REF(0x0A, "throw_ref", NONE, "", EXCEPTIONS, EXCEPTION),
  END(0x0B, "end", NONE, "", CORE, CONTROL),
  BR(0x0C, "br", LABEL, "", CORE, CONTROL),
  BR_IF(0x0D, "br_if", LABEL, "", CORE, CONTROL),
  BR_TABLE(0x0E, "br_table", LABEL_TABLE, "", CORE, CONTROL),
  RETURN(0x0F, "return", NONE, "", CORE, CONTROL),
  CALL(0x10, "call", FUNCTION, "", CORE, INVOKE),
  CALL_INDIRECT(0x11, "call_indirect", Immediate.CALL_INDIRECT, "", CORE, INVOKE),
  RETURN_CALL(0x12, "return_call", FUNCTION, "", TAIL_CALLS, TAIL_CALL),
  RETURN_CALL_INDIRECT(
      0x13, "return_call_indirect", Immediate.CALL_INDIRECT, "", TAIL_CALLS, TAIL_CALL),
  CALL_REF(0x14, "call_ref", TYPE, "", FUNCTION_REFERENCES, INVOKE),
  RETURN_CALL_REF(0x15, "return_call_ref", TYPE, "", TAIL_CALLS, TAIL_CALL),
  DELEGATE(0x18, "delegate", LABEL, "", LEGACY_EXCEPTIONS, EXCEPTION),
  CATCH_ALL(0x19, "catch_all", NONE, "", LEGACY_EXCEPTIONS, EXCEPTION),
  DROP(0x1A, "drop", NONE, "", CORE, CONTROL),
  SELECT(0x1B, "select", NONE, "", CORE, CONTROL),
  SELECT_TYPED(0x1C, "select", VALUE_TYPES, "", REFERENCE_TYPES, CONTROL),
  TRY_TABLE(0x1F, "try_table", Immediate.TRY_TABLE, "", EXCEPTIONS, EXCEPTION),

  // Variables, tables and memories
  LOCAL_GET(0x20, "local.get", LOCAL, "", CORE, VARIABLE),
  LOCAL_SET(0x21, "local.set", LOCAL, "", CORE, VARIABLE),
  LOCAL_TEE(0x22, "local.tee", LOCAL, "", CORE, VARIABLE),
  GLOBAL_GET(0x23, "global.get", GLOBAL, "", CORE, VARIABLE),
  GLOBAL_SET(0x24, "global.set", GLOBAL, "", CORE, VARIABLE),
  TABLE_GET(0x25, "table.get", TABLE, "", REFERENCE_TYPES, ON_TABLE),
  TABLE_SET(0x26, "table.set", TABLE, "", REFERENCE_TYPES, ON_TABLE),
  I32_LOAD(0x28, "i32.load", MEMARG, "i:i", CORE, LOAD, 2),
  I64_LOAD(0x29, "i64.load", MEMARG, "i:I", CORE, LOAD, 3),
  F32_LOAD(0x2A, "f32.load", MEMARG, "i:f", CORE, LOAD, 2),
  F64_LOAD(0x2B, "f64.load", MEMARG, "i:F", CORE, LOAD, 3),
  I32_LOAD8_S(0x2C, "i32.load8_s", MEMARG, "i:i", CORE, LOAD, 0),
  I32_LOAD8_U(0x2D, "i32.load8_u", MEMARG, "i:i", CORE, LOAD_U, 0),
  I32_LOAD16_S(0x2E, "i32.load16_s", MEMARG, "i:i", CORE, LOAD, 1),
  I32_LOAD16_U(0x2F, "i32.load16_u", MEMARG, "i:i", CORE, LOAD_U, 1),
  I64_LOAD8_S(0x30, "i64.load8_s", MEMARG, "i:I", CORE, LOAD, 0),
  I64_LOAD8_U(0x31, "i64.load8_u", MEMARG, "i:I", CORE, LOAD_U, 0),
  I64_LOAD16_S(0x32, "i64.load16_s", MEMARG, "i:I", CORE, LOAD, 1),
  I64_LOAD16_U(0x33, "i64.load16_u", MEMARG, "i:I", CORE, LOAD_U, 1),
  I64_LOAD32_S(0x34, "i64.load32_s", MEMARG, "i:I", CORE, LOAD, 2),
  I64_LOAD32_U(0x35, "i64.load32_u", MEMARG, "i:I", CORE, LOAD_U, 2),
  I32_STORE(0x36, "i32.store", MEMARG, "ii:", CORE, STORE, 2),
  I64_STORE(0x37, "i64.store", MEMARG, "iI:", CORE, STORE, 3),
  F32_STORE(0x38, "f32.store", MEMARG, "if:", CORE, STORE, 2),
  F64_STORE(0x39, "f64.store", MEMARG, "iF:", CORE, STORE, 3),
  I32_STORE8(0x3A, "i32.store8", MEMARG, "ii:", CORE, STORE, 0),
  I32_STORE16(0x3B, "i32.store16", MEMARG, "ii:", CORE, STORE, 1),
  I64_STORE8(0x3C, "i64.store8", MEMARG, "iI:", CORE, STORE, 0),
  I64_STORE16(0x3D, "i64.store16", MEMARG, "iI:", CORE, STORE, 1),
  I64_STORE32(0x3E, "i64.store32", MEMARG, "iI:", CORE, STORE, 2),
  MEMORY_SIZE(0x3F, "memory.size", MEMORY, "", CORE, ON_MEMORY),
  MEMORY_GROW(0x40, "memory.grow", MEMORY, "", CORE, ON_MEMORY),

  // Numbers
  I32_CONST(0x41, "i32.const", I32, ":i", CORE, CONST),
  I64_CONST(0x42, "i64.const", I64, ":I", CORE, CONST),
  F32_CONST(0x43, "f32.const", F32, ":f", CORE, CONST),
  F64_CONST(0x44, "f64.const", F64, ":F", CORE, CONST),
  I32_EQZ(0x45, "i32.eqz", NONE, "i:i", CORE, EQZ),
  I32_EQ(0x46, "i32.eq", NONE, "ii:i", CORE, EQ),
  I32_NE(0x47, "i32.ne", NONE, "ii:i", CORE, NE),
  I32_LT_S(0x48, "i32.lt_s", NONE, "ii:i", CORE, LT),
  I32_LT_U(0x49, "i32.lt_u", NONE, "ii:i", CORE, LT_U),
  I32_GT_S(0x4A, "i32.gt_s", NONE, "ii:i", CORE, GT),
  I32_GT_U(0x4B, "i32.gt_u", NONE, "ii:i", CORE, GT_U),
  I32_LE_S(0x4C, "i32.le_s", NONE, "ii:i", CORE, LE),
  I32_LE_U(0x4D, "i32.le_u", NONE, "ii:i", CORE, LE_U),
  I32_GE_S(0x4E, "i32.ge_s", NONE, "ii:i", CORE, GE),
  I32_GE_U(0x4F, "i32.ge_u", NONE, "ii:i", CORE, GE_U),
  I64_EQZ(0x50, "i64.eqz", NONE, "I:i", CORE, EQZ),
  I64_EQ(0x51, "i64.eq", NONE, "II:i", CORE, EQ),
  I64_NE(0x52, "i64.ne", NONE, "II:i", CORE, NE),
  I64_LT_S(0x53, "i64.lt_s", NONE, "II:i", CORE, LT),
  I64_LT_U(0x54, "i64.lt_u", NONE, "II:i", CORE, LT_U),
  I64_GT_S(0x55, "i64.gt_s", NONE, "II:i", CORE, GT),
  I64_GT_U(0x56, "i64.gt_u", NONE, "II:i", CORE, GT_U),
  I64_LE_S(0x57, "i64.le_s", NONE, "II:i", CORE, LE),
  I64_LE_U(0x58, "i64.le_u", NONE, "II:i", CORE, LE_U),
  I64_GE_S(0x59, "i64.ge_s", NONE, "II:i", CORE, GE),
  I64_GE_U(0x5A, "i64.ge_u", NONE, "II:i", CORE, GE_U),
  F32_EQ(0x5B, "f32.eq", NONE, "ff:i", CORE, EQ),
  F32_NE(0x5C, "f32.ne", NONE, "ff:i", CORE, NE),
  F32_LT(0x5D, "f32.lt", NONE, "ff:i", CORE, LT),
  F32_GT(0x5E, "f32.gt", NONE, "ff:i", CORE, GT),
  F32_LE(0x5F, "f32.le", NONE, "ff:i", CORE, LE),
  F32_GE(0x60, "f32.ge", NONE, "ff:i", CORE, GE),
  F64_EQ(0x61, "f64.eq", NONE, "FF:i", CORE, EQ),
  F64_NE(0x62, "f64.ne", NONE, "FF:i", CORE, NE),
  F64_LT(0x63, "f64.lt", NONE, "FF:i", CORE, LT),
  F64_GT(0x64, "f64.gt", NONE, "FF:i", CORE, GT),
  F64_LE(0x65, "f64.le", NONE, "FF:i", CORE, LE),
  F64_GE(0x66, "f64.ge", NONE, "FF:i", CORE, GE),
  I32_CLZ(0x67, "i32.clz", NONE, "i:i", CORE, CLZ),
  I32_CTZ(0x68, "i32.ctz", NONE, "i:i", CORE, CTZ),
  I32_POPCNT(0x69, "i32.popcnt", NONE, "i:i", CORE, POPCNT),
  I32_ADD(0x6A, "i32.add", NONE, "ii:i", CORE, ADD),
  I32_SUB(0x6B, "i32.sub", NONE, "ii:i", CORE, SUB),
  I32_MUL(0x6C, "i32.mul", NONE, "ii:i", CORE, MUL),
  I32_DIV_S(0x6D, "i32.div_s", NONE, "ii:i", CORE, DIV),
  I32_DIV_U(0x6E, "i32.div_u", NONE, "ii:i", CORE, DIV_U),
  I32_REM_S(0x6F, "i32.rem_s", NONE, "ii:i", CORE, REM),
  I32_REM_U(0x70, "i32.rem_u", NONE, "ii:i", CORE, REM_U),
  I32_AND(0x71, "i32.and", NONE, "ii:i", CORE, AND),
  I32_OR(0x72, "i32.or", NONE, "ii:i", CORE, OR),
  I32_XOR(0x73, "i32.xor", NONE, "ii:i", CORE, XOR),
  I32_SHL(0x74, "i32.shl", NONE, "ii:i", CORE, SHL),
  I32_SHR_S(0x75, "i32.shr_s", NONE, "ii:i", CORE, SHR),
  I32_SHR_U(0x76, "i32.shr_u", NONE, "ii:i", CORE, SHR_U),
  I32_ROTL(0x77, "i32.rotl", NONE, "ii:i", CORE, ROTL),
  I32_ROTR(0x78, "i32.rotr", NONE, "ii:i", CORE, ROTR),
  I64_CLZ(0x79, "i64.clz", NONE, "I:I", CORE, CLZ),
  I64_CTZ(0x7A, "i64.ctz", NONE, "I:I", CORE, CTZ),
  I64_POPCNT(0x7B, "i64.popcnt", NONE, "I:I", CORE, POPCNT),
  I64_ADD(0x7C, "i64.add", NONE, "II:I", CORE, ADD),
  I64_SUB(0x7D, "i64.sub", NONE, "II:I", CORE, SUB),
  I64_MUL(0x7E, "i64.mul", NONE, "II:I", CORE, MUL),
  I64_DIV_S(0x7F, "i64.div_s", NONE, "II:I", CORE, DIV),
  I64_DIV_U(0x80, "i64.div_u", NONE, "II:I", CORE, DIV_U),
  I64_REM_S(0x81, "i64.rem_s", NONE, "II:I", CORE, REM),
  I64_REM_U(0x82, "i64.rem_u", NONE, "II:I", CORE, REM_U),
  I64_AND(0x83, "i64.and", NONE, "II:I", CORE, AND),
  I64_OR(0x84, "i64.or", NONE, "II:I", CORE, OR),
  I64_XOR(0x85, "i64.xor", NONE, "II:I", CORE, XOR),
  I64_SHL(0x86, "i64.shl", NONE, "II:I", CORE, SHL),
  I64_SHR_S(0x87, "i64.shr_s", NONE, "II:I", CORE, SHR),
  I64_SHR_U(0x88, "i64.shr_u", NONE, "II:I", CORE, SHR_U),
  I64_ROTL(0x89, "i64.rotl", NONE, "II:I", CORE, ROTL),
  I64_ROTR(0x8A, "i64.rotr", NONE, "II:I", CORE, ROTR),
  F32_ABS(0x8B, "f32.abs", NONE, "f:f", CORE, ABS),
  F32_NEG(0x8C, "f32.neg", NONE, "f:f", CORE, NEG),
  F32_CEIL(0x8D, "f32.ceil", NONE, "f:f", CORE, CEIL),
  F32_FLOOR(0x8E, "f32.floor", NONE, "f:f", CORE, FLOOR),
  F32_TRUNC(0x8F, "f32.trunc", NONE, "f:f", CORE, TRUNC),
  F32_NEAREST(0x90, "f32.nearest", NONE, "f:f", CORE, NEAREST),
  F32_SQRT(0x91, "f32.sqrt", NONE, "f:f", CORE, SQRT),
  F32_ADD(0x92, "f32.add", NONE, "ff:f", CORE, ADD),
  F32_SUB(0x93, "f32.sub", NONE, "ff:f", CORE, SUB),
  F32_MUL(0x94, "f32.mul", NONE, "ff:f", CORE, MUL),
  F32_DIV(0x95, "f32.div", NONE, "ff:f", CORE, DIV),
  F32_MIN(0x96, "f32.min", NONE, "ff:f", CORE, MIN),
  F32_MAX(0x97, "f32.max", NONE, "ff:f", CORE, MAX),
  F32_COPYSIGN(0x98, "f32.copysign", NONE, "ff:f", CORE, COPYSIGN),
  F64_ABS(0x99, "f64.abs", NONE, "F:F", CORE, ABS),
  F64_NEG(0x9A, "f64.neg", NONE, "F:F", CORE, NEG),
  F64_CEIL(0x9B, "f64.ceil", NONE, "F:F", CORE, CEIL),
  F64_FLOOR(0x9C, "f64.floor", NONE, "F:F", CORE, FLOOR),
  F64_TRUNC(0x9D, "f64.trunc", NONE, "F:F", CORE, TRUNC),
  F64_NEAREST(0x9E, "f64.nearest", NONE, "F:F", CORE, NEAREST),
  F64_SQRT(0x9F, "f64.sqrt", NONE, "F:F", CORE, SQRT),
  F64_ADD(0xA0, "f64.add", NONE, "FF:F", CORE, ADD),
  F64_SUB(0xA1, "f64.sub", NONE, "FF:F", CORE, SUB),
  F64_MUL(0xA2, "f64.mul", NONE, "FF:F", CORE, MUL),
  F64_DIV(0xA3, "f64.div", NONE, "FF:F", CORE, DIV),
  F64_MIN(0xA4, "f64.min", NONE, "FF:F", CORE, MIN),
  F64_MAX(0xA5, "f64.max", NONE, "FF:F", CORE, MAX),
  F64_COPYSIGN(0xA6, "f64.copysign", NONE, "FF:F", CORE, COPYSIGN),
  I32_WRAP_I64(0xA7, "i32.wrap_i64", NONE, "I:i", CORE, WRAP),
  I32_TRUNC_F32_S(0xA8, "i32.trunc_f32_s", NONE, "f:i", CORE, TO_INT),
  I32_TRUNC_F32_U(0xA9, "i32.trunc_f32_u", NONE, "f:i", CORE, TO_INT_U),
  I32_TRUNC_F64_S(0xAA, "i32.trunc_f64_s", NONE, "F:i", CORE, TO_INT),
  I32_TRUNC_F64_U(0xAB, "i32.trunc_f64_u", NONE, "F:i", CORE, TO_INT_U),
  I64_EXTEND_I32_S(0xAC, "i64.extend_i32_s", NONE, "i:I", CORE, EXTEND),
  I64_EXTEND_I32_U(0xAD, "i64.extend_i32_u", NONE, "i:I", CORE, EXTEND_U),
  I64_TRUNC_F32_S(0xAE, "i64.trunc_f32_s", NONE, "f:I", CORE, TO_INT),
  I64_TRUNC_F32_U(0xAF, "i64.trunc_f32_u", NONE, "f:I", CORE, TO_INT_U),
  I64_TRUNC_F64_S(0xB0, "i64.trunc_f64_s", NONE, "F:I", CORE, TO_INT),
  I64_TRUNC_F64_U(0xB1, "i64.trunc_f64_u", NONE, "F:I", CORE, TO_INT_U),
  F32_CONVERT_I32_S(0xB2, "f32.convert_i32_s", NONE, "i:f", CORE, CONVERT),
  F32_CONVERT_I32_U(0xB3, "f32.convert_i32_u", NONE, "i:f", CORE, CONVERT_U),
  F32_CONVERT_I64_S(0xB4, "f32.convert_i64_s", NONE, "I:f", CORE, CONVERT),
  F32_CONVERT_I64_U(0xB5, "f32.convert_i64_u", NONE, "I:f", CORE, CONVERT_U),
  F32_DEMOTE_F64(0xB6, "f32.demote_f64", NONE, "F:f", CORE, CONVERT),
  F64_CONVERT_I32_S(0xB7, "f64.convert_i32_s", NONE, "i:F", CORE, CONVERT),
  F64_CONVERT_I32_U(0xB8, "f64.convert_i32_u", NONE, "i:F", CORE, CONVERT_U),
  F64_CONVERT_I64_S(0xB9, "f64.convert_i64_s", NONE, "I:F", CORE, CONVERT),
  F64_CONVERT_I64_U(0xBA, "f64.convert_i64_u", NONE, "I:F", CORE, CONVERT_U),
  F64_PROMOTE_F32(0xBB, "f64.promote_f32", NONE, "f:F", CORE, CONVERT),
  I32_REINTERPRET_F32(0xBC, "i32.reinterpret_f32", NONE, "f:i", CORE, REINTERPRET),
  I64_REINTERPRET_F64(0xBD, "i64.reinterpret_f64", NONE, "F:I", CORE, REINTERPRET),
  F32_REINTERPRET_I32(0xBE, "f32.reinterpret_i32", NONE, "i:f", CORE, REINTERPRET),
  F64_REINTERPRET_I64(0xBF, "f64.reinterpret_i64", NONE, "I:F", CORE, REINTERPRET),
  I32_EXTEND8_S(0xC0, "i32.extend8_s", NONE, "i:i", SIGN_EXTENSION, EXTEND8),
  I32_EXTEND16_S(0xC1, "i32.extend16_s", NONE, "i:i", SIGN_EXTENSION, EXTEND16),
  I64_EXTEND8_S(0xC2, "i64.extend8_s", NONE, "I:I", SIGN_EXTENSION, EXTEND8),
  I64_EXTEND16_S(0xC3, "i64.extend16_s", NONE, "I:I", SIGN_EXTENSION, EXTEND16),
  I64_EXTEND32_S(0xC4, "i64.extend32_s", NONE, "I:I", SIGN_EXTENSION, EXTEND32),

  // References
  REF_NULL(0xD0, "ref.null", HEAP_TYPE, "", REFERENCE_TYPES, ON_REFERENCE),
  REF_IS_NULL(0xD1, "ref.is_null", NONE, "", REFERENCE_TYPES, ON_REFERENCE),
  REF_FUNC(0xD2, "ref.func", FUNCTION, "", REFERENCE_TYPES, ON_REFERENCE),
  REF_EQ(0xD3, "ref.eq", NONE, "ee:i", GC, ON_REFERENCE),
  REF_AS_NON_NULL(0xD4, "ref.as_non_null", NONE, "", FUNCTION_REFERENCES, ON_REFERENCE),
  BR_ON_NULL(0xD5, "br_on_null", LABEL, "", FUNCTION_REFERENCES, ON_REFERENCE),
  BR_ON_NON_NULL(0xD6, "br_on_non_null", LABEL, "", FUNCTION_REFERENCES, ON_REFERENCE),

  // Garbage collection
  STRUCT_NEW(0xFB_000, "struct.new", TYPE, "", GC, ON_STRUCT),
  STRUCT_NEW_DEFAULT(0xFB_001, "struct.new_default", TYPE, "", GC, ON_STRUCT),
  STRUCT_GET(0xFB_002, "struct.get", FIELD, "", GC, ON_STRUCT),
  STRUCT_GET_S(0xFB_003, "struct.get_s", FIELD, "", GC, ON_STRUCT),
  STRUCT_GET_U(0xFB_004, "struct.get_u", FIELD, "", GC, ON_STRUCT),
  STRUCT_SET(0xFB_005, "struct.set", FIELD, "", GC, ON_STRUCT),
  ARRAY_NEW(0xFB_006, "array.new", TYPE, "", GC, ON_ARRAY),
  ARRAY_NEW_DEFAULT(0xFB_007, "array.new_default", TYPE, "", GC, ON_ARRAY),
  ARRAY_NEW_FIXED(0xFB_008, "array.new_fixed", ARRAY_FIXED, "", GC, ON_ARRAY),
  ARRAY_NEW_DATA(0xFB_009, "array.new_data", ARRAY_DATA, "", GC, ON_ARRAY),
  ARRAY_NEW_ELEM(0xFB_00A, "array.new_elem", ARRAY_ELEMENT, "", GC, ON_ARRAY),
  ARRAY_GET(0xFB_00B, "array.get", TYPE, "", GC, ON_ARRAY),
  ARRAY_GET_S(0xFB_00C, "array.get_s", TYPE, "", GC, ON_ARRAY),
  ARRAY_GET_U(0xFB_00D, "array.get_u", TYPE, "", GC, ON_ARRAY),
  ARRAY_SET(0xFB_00E, "array.set", TYPE, "", GC, ON_ARRAY),
  ARRAY_LEN(0xFB_00F, "array.len", NONE, "a:i", GC, ON_ARRAY),
  ARRAY_FILL(0xFB_010, "array.fill", TYPE, "", GC, ON_ARRAY),
  ARRAY_COPY(0xFB_011, "array.copy", Immediate.ARRAY_COPY, "", GC, ON_ARRAY),
  ARRAY_INIT_DATA(0xFB_012, "array.init_data", ARRAY_DATA, "", GC, ON_ARRAY),
  ARRAY_INIT_ELEM(0xFB_013, "array.init_elem", ARRAY_ELEMENT, "", GC, ON_ARRAY),
  REF_TEST(0xFB_014, "ref.test", REF_TYPE, "", GC, ON_REFERENCE),
  REF_TEST_NULL(0xFB_015, "ref.test", REF_TYPE, "", GC, ON_REFERENCE),
  REF_CAST(0xFB_016, "ref.cast", REF_TYPE, "", GC, ON_REFERENCE),
  REF_CAST_NULL(0xFB_017, "ref.cast", REF_TYPE, "", GC, ON_REFERENCE),
  BR_ON_CAST(0xFB_018, "br_on_cast", CAST_BRANCH, "", GC, ON_REFERENCE),
  BR_ON_CAST_FAIL(0xFB_019, "br_on_cast_fail", CAST_BRANCH, "", GC, ON_REFERENCE),
  ANY_CONVERT_EXTERN(0xFB_01A, "any.convert_extern", NONE, "", GC, ON_REFERENCE),
  EXTERN_CONVERT_ANY(0xFB_01B, "extern.convert_any", NONE, "", GC, ON_REFERENCE),
  REF_I31(0xFB_01C, "ref.i31", NONE, "i:J", GC, ON_REFERENCE),
  I31_GET_S(0xFB_01D, "i31.get_s", NONE, "j:i", GC, ON_REFERENCE),
  I31_GET_U(0xFB_01E, "i31.get_u", NONE, "j:i", GC, ON_REFERENCE),

  // Saturating truncation and bulk operations
  I32_TRUNC_SAT_F32_S(
      0xFC_000, "i32.trunc_sat_f32_s", NONE, "f:i", SATURATING_TRUNCATION, TRUNC_SAT),
  I32_TRUNC_SAT_F32_U(
      0xFC_001, "i32.trunc_sat_f32_u", NONE, "f:i", SATURATING_TRUNCATION, TRUNC_SAT_U),
  I32_TRUNC_SAT_F64_S(
      0xFC_002, "i32.trunc_sat_f64_s", NONE, "F:i", SATURATING_TRUNCATION, TRUNC_SAT),
  I32_TRUNC_SAT_F64_U(
      0xFC_003, "i32.trunc_sat_f64_u", NONE, "F:i", SATURATING_TRUNCATION, TRUNC_SAT_U),
  I64_TRUNC_SAT_F32_S(
      0xFC_004, "i64.trunc_sat_f32_s", NONE, "f:I", SATURATING_TRUNCATION, TRUNC_SAT),
  I64_TRUNC_SAT_F32_U(
      0xFC_005, "i64.trunc_sat_f32_u", NONE, "f:I", SATURATING_TRUNCATION, TRUNC_SAT_U),
  I64_TRUNC_SAT_F64_S(
      0xFC_006, "i64.trunc_sat_f64_s", NONE, "F:I", SATURATING_TRUNCATION, TRUNC_SAT),
  I64_TRUNC_SAT_F64_U(
      0xFC_007, "i64.trunc_sat_f64_u", NONE, "F:I", SATURATING_TRUNCATION, TRUNC_SAT_U),
  MEMORY_INIT(0xFC_008, "memory.init", Immediate.MEMORY_INIT, "", BULK_MEMORY, ON_MEMORY),
  DATA_DROP(0xFC_009, "data.drop", DATA, "", BULK_MEMORY, ON_MEMORY),
  MEMORY_COPY(0xFC_00A, "memory.copy", Immediate.MEMORY_COPY, "", BULK_MEMORY, ON_MEMORY),
  MEMORY_FILL(0xFC_00B, "memory.fill", MEMORY, "", BULK_MEMORY, ON_MEMORY),
  TABLE_INIT(0xFC_00C, "table.init", Immediate.TABLE_INIT, "", BULK_MEMORY, ON_TABLE),
  ELEM_DROP(0xFC_00D, "elem.drop", ELEMENT, "", BULK_MEMORY, ON_TABLE),
  TABLE_COPY(0xFC_00E, "table.copy", Immediate.TABLE_COPY, "", BULK_MEMORY, ON_TABLE),
  TABLE_GROW(0xFC_00F, "table.grow", TABLE, "", REFERENCE_TYPES, ON_TABLE),
  TABLE_SIZE(0xFC_010, "table.size", TABLE, "", REFERENCE_TYPES, ON_TABLE),
  TABLE_FILL(0xFC_011, "table.fill", TABLE, "", REFERENCE_TYPES, ON_TABLE),

  // Vectors
  V128_LOAD(0xFD_000, "v128.load", MEMARG, "i:v", SIMD, LOAD, 4),
  V128_LOAD8X8_S(0xFD_001, "v128.load8x8_s", MEMARG, "i:h", SIMD, LOAD_WIDE, 3),
  V128_LOAD8X8_U(0xFD_002, "v128.load8x8_u", MEMARG, "i:h", SIMD, LOAD_WIDE_U, 3),
  V128_LOAD16X4_S(0xFD_003, "v128.load16x4_s", MEMARG, "i:w", SIMD, LOAD_WIDE, 3),
  V128_LOAD16X4_U(0xFD_004, "v128.load16x4_u", MEMARG, "i:w", SIMD, LOAD_WIDE_U, 3),
  V128_LOAD32X2_S(0xFD_005, "v128.load32x2_s", MEMARG, "i:l", SIMD, LOAD_WIDE, 3),
  V128_LOAD32X2_U(0xFD_006, "v128.load32x2_u", MEMARG, "i:l", SIMD, LOAD_WIDE_U, 3),
  V128_LOAD8_SPLAT(0xFD_007, "v128.load8_splat", MEMARG, "i:v", SIMD, LOAD_SPLAT, 0),
  V128_LOAD16_SPLAT(0xFD_008, "v128.load16_splat", MEMARG, "i:v", SIMD, LOAD_SPLAT, 1),
  V128_LOAD32_SPLAT(0xFD_009, "v128.load32_splat", MEMARG, "i:v", SIMD, LOAD_SPLAT, 2),
  V128_LOAD64_SPLAT(0xFD_00A, "v128.load64_splat", MEMARG, "i:v", SIMD, LOAD_SPLAT, 3),
  V128_STORE(0xFD_00B, "v128.store", MEMARG, "iv:", SIMD, STORE, 4),
  V128_CONST(0xFD_00C, "v128.const", V128, ":v", SIMD, CONST),
  I8X16_SHUFFLE(0xFD_00D, "i8x16.shuffle", Immediate.SHUFFLE, "bb:b", SIMD, Action.SHUFFLE),
  I8X16_SWIZZLE(0xFD_00E, "i8x16.swizzle", NONE, "bb:b", SIMD, SWIZZLE),
  I8X16_SPLAT(0xFD_00F, "i8x16.splat", NONE, "i:b", SIMD, SPLAT),
  I16X8_SPLAT(0xFD_010, "i16x8.splat", NONE, "i:h", SIMD, SPLAT),
  I32X4_SPLAT(0xFD_011, "i32x4.splat", NONE, "i:w", SIMD, SPLAT),
  I64X2_SPLAT(0xFD_012, "i64x2.splat", NONE, "I:l", SIMD, SPLAT),
  F32X4_SPLAT(0xFD_013, "f32x4.splat", NONE, "f:s", SIMD, SPLAT),
  F64X2_SPLAT(0xFD_014, "f64x2.splat", NONE, "F:d", SIMD, SPLAT),
  I8X16_EXTRACT_LANE_S(0xFD_015, "i8x16.extract_lane_s", LANE, "b:i", SIMD, EXTRACT_LANE, 0),
  I8X16_EXTRACT_LANE_U(0xFD_016, "i8x16.extract_lane_u", LANE, "b:i", SIMD, EXTRACT_LANE_U, 0),
  I8X16_REPLACE_LANE(0xFD_017, "i8x16.replace_lane", LANE, "bi:b", SIMD, REPLACE_LANE, 0),
  I16X8_EXTRACT_LANE_S(0xFD_018, "i16x8.extract_lane_s", LANE, "h:i", SIMD, EXTRACT_LANE, 1),
  I16X8_EXTRACT_LANE_U(0xFD_019, "i16x8.extract_lane_u", LANE, "h:i", SIMD, EXTRACT_LANE_U, 1),
  I16X8_REPLACE_LANE(0xFD_01A, "i16x8.replace_lane", LANE, "hi:h", SIMD, REPLACE_LANE, 1),
  I32X4_EXTRACT_LANE(0xFD_01B, "i32x4.extract_lane", LANE, "w:i", SIMD, EXTRACT_LANE, 2),
  I32X4_REPLACE_LANE(0xFD_01C, "i32x4.replace_lane", LANE, "wi:w", SIMD, REPLACE_LANE, 2),
  I64X2_EXTRACT_LANE(0xFD_01D, "i64x2.extract_lane", LANE, "l:I", SIMD, EXTRACT_LANE, 3),
  I64X2_REPLACE_LANE(0xFD_01E, "i64x2.replace_lane", LANE, "lI:l", SIMD, REPLACE_LANE, 3),
  F32X4_EXTRACT_LANE(0xFD_01F, "f32x4.extract_lane", LANE, "s:f", SIMD, EXTRACT_LANE, 2),
  F32X4_REPLACE_LANE(0xFD_020, "f32x4.replace_lane", LANE, "sf:s", SIMD, REPLACE_LANE, 2),
  F64X2_EXTRACT_LANE(0xFD_021, "f64x2.extract_lane", LANE, "d:F", SIMD, EXTRACT_LANE, 3),
  F64X2_REPLACE_LANE(0xFD_022, "f64x2.replace_lane", LANE, "dF:d", SIMD, REPLACE_LANE, 3),
  I8X16_EQ(0xFD_023, "i8x16.eq", NONE, "bb:b", SIMD, EQ),
  I8X16_NE(0xFD_024, "i8x16.ne", NONE, "bb:b", SIMD, NE),
  I8X16_LT_S(0xFD_025, "i8x16.lt_s", NONE, "bb:b", SIMD, LT),
  I8X16_LT_U(0xFD_026, "i8x16.lt_u", NONE, "bb:b", SIMD, LT_U),
  I8X16_GT_S(0xFD_027, "i8x16.gt_s", NONE, "bb:b", SIMD, GT),
  I8X16_GT_U(0xFD_028, "i8x16.gt_u", NONE, "bb:b", SIMD, GT_U),
  I8X16_LE_S(0xFD_029, "i8x16.le_s", NONE, "bb:b", SIMD, LE),
  I8X16_LE_U(0xFD_02A, "i8x16.le_u", NONE, "bb:b", SIMD, LE_U),
  I8X16_GE_S(0xFD_02B, "i8x16.ge_s", NONE, "bb:b", SIMD, GE),
  I8X16_GE_U(0xFD_02C, "i8x16.ge_u", NONE, "bb:b", SIMD, GE_U),
  I16X8_EQ(0xFD_02D, "i16x8.eq", NONE, "hh:h", SIMD, EQ),
  I16X8_NE(0xFD_02E, "i16x8.ne", NONE, "hh:h", SIMD, NE),
  I16X8_LT_S(0xFD_02F, "i16x8.lt_s", NONE, "hh:h", SIMD, LT),
  I16X8_LT_U(0xFD_030, "i16x8.lt_u", NONE, "hh:h", SIMD, LT_U),
  I16X8_GT_S(0xFD_031, "i16x8.gt_s", NONE, "hh:h", SIMD, GT),
  I16X8_GT_U(0xFD_032, "i16x8.gt_u", NONE, "hh:h", SIMD, GT_U),
  I16X8_LE_S(0xFD_033, "i16x8.le_s", NONE, "hh:h", SIMD, LE),
  I16X8_LE_U(0xFD_034, "i16x8.le_u", NONE, "hh:h", SIMD, LE_U),
  I16X8_GE_S(0xFD_035, "i16x8.ge_s", NONE, "hh:h", SIMD, GE),
  I16X8_GE_U(0xFD_036, "i16x8.ge_u", NONE, "hh:h", SIMD, GE_U),
  I32X4_EQ(0xFD_037, "i32x4.eq", NONE, "ww:w", SIMD, EQ),
  I32X4_NE(0xFD_038, "i32x4.ne", NONE, "ww:w", SIMD, NE),
  I32X4_LT_S(0xFD_039, "i32x4.lt_s", NONE, "ww:w", SIMD, LT),
  I32X4_LT_U(0xFD_03A, "i32x4.lt_u", NONE, "ww:w", SIMD, LT_U),
  I32X4_GT_S(0xFD_03B, "i32x4.gt_s", NONE, "ww:w", SIMD, GT),
  I32X4_GT_U(0xFD_03C, "i32x4.gt_u", NONE, "ww:w", SIMD, GT_U),
  I32X4_LE_S(0xFD_03D, "i32x4.le_s", NONE, "ww:w", SIMD, LE),
  I32X4_LE_U(0xFD_03E, "i32x4.le_u", NONE, "ww:w", SIMD, LE_U),
  I32X4_GE_S(0xFD_03F, "i32x4.ge_s", NONE, "ww:w", SIMD, GE),
  I32X4_GE_U(0xFD_040, "i32x4.ge_u", NONE, "ww:w", SIMD, GE_U),
  F32X4_EQ(0xFD_041, "f32x4.eq", NONE, "ss:w", SIMD, EQ),
  F32X4_NE(0xFD_042, "f32x4.ne", NONE, "ss:w", SIMD, NE),
  F32X4_LT(0xFD_043, "f32x4.lt", NONE, "ss:w", SIMD, LT),
  F32X4_GT(0xFD_044, "f32x4.gt", NONE, "ss:w", SIMD, GT),
  F32X4_LE(0xFD_045, "f32x4.le", NONE, "ss:w", SIMD, LE),
  F32X4_GE(0xFD_046, "f32x4.ge", NONE, "ss:w", SIMD, GE),
  F64X2_EQ(0xFD_047, "f64x2.eq", NONE, "dd:l", SIMD, EQ),
  F64X2_NE(0xFD_048, "f64x2.ne", NONE, "dd:l", SIMD, NE),
  F64X2_LT(0xFD_049, "f64x2.lt", NONE, "dd:l", SIMD, LT),
  F64X2_GT(0xFD_04A, "f64x2.gt", NONE, "dd:l", SIMD, GT),
  F64X2_LE(0xFD_04B, "f64x2.le", NONE, "dd:l", SIMD, LE),
  F64X2_GE(0xFD_04C, "f64x2.ge", NONE, "dd:l", SIMD, GE),
  V128_NOT(0xFD_04D, "v128.not", NONE, "v:v", SIMD, NOT),
  V128_AND(0xFD_04E, "v128.and", NONE, "vv:v", SIMD, AND),
  V128_ANDNOT(0xFD_04F, "v128.andnot", NONE, "vv:v", SIMD, ANDNOT),
  V128_OR(0xFD_050, "v128.or", NONE, "vv:v", SIMD, OR),
  V128_XOR(0xFD_051, "v128.xor", NONE, "vv:v", SIMD, XOR),
  V128_BITSELECT(0xFD_052, "v128.bitselect", NONE, "vvv:v", SIMD, BITSELECT),
  V128_ANY_TRUE(0xFD_053, "v128.any_true", NONE, "v:i", SIMD, ANY_TRUE),
  V128_LOAD8_LANE(0xFD_054, "v128.load8_lane", MEMARG_LANE, "iv:v", SIMD, LOAD_LANE, 0),
  V128_LOAD16_LANE(0xFD_055, "v128.load16_lane", MEMARG_LANE, "iv:v", SIMD, LOAD_LANE, 1),
  V128_LOAD32_LANE(0xFD_056, "v128.load32_lane", MEMARG_LANE, "iv:v", SIMD, LOAD_LANE, 2),
  V128_LOAD64_LANE(0xFD_057, "v128.load64_lane", MEMARG_LANE, "iv:v", SIMD, LOAD_LANE, 3),
  V128_STORE8_LANE(0xFD_058, "v128.store8_lane", MEMARG_LANE, "iv:", SIMD, STORE_LANE, 0),
  V128_STORE16_LANE(0xFD_059, "v128.store16_lane", MEMARG_LANE, "iv:", SIMD, STORE_LANE, 1),
  V128_STORE32_LANE(0xFD_05A, "v128.store32_lane", MEMARG_LANE, "iv:", SIMD, STORE_LANE, 2),
  V128_STORE64_LANE(0xFD_05B, "v128.store64_lane", MEMARG_LANE, "iv:", SIMD, STORE_LANE, 3),
  V128_LOAD32_ZERO(0xFD_05C, "v128.load32_zero", MEMARG, "i:v", SIMD, LOAD_ZERO, 2),
  V128_LOAD64_ZERO(0xFD_05D, "v128.load64_zero", MEMARG, "i:v", SIMD, LOAD_ZERO, 3),
  F32X4_DEMOTE_F64X2_ZERO(0xFD_05E, "f32x4.demote_f64x2_zero", NONE, "d:s", SIMD, CONVERT),
  F64X2_PROMOTE_LOW_F32X4(0xFD_05F, "f64x2.promote_low_f32x4", NONE, "s:d", SIMD, CONVERT),
  I8X16_ABS(0xFD_060, "i8x16.abs", NONE, "b:b", SIMD, ABS),
  I8X16_NEG(0xFD_061, "i8x16.neg", NONE, "b:b", SIMD, NEG),
  I8X16_POPCNT(0xFD_062, "i8x16.popcnt", NONE, "b:b", SIMD, POPCNT),
  I8X16_ALL_TRUE(0xFD_063, "i8x16.all_true", NONE, "b:i", SIMD, ALL_TRUE),
  I8X16_BITMASK(0xFD_064, "i8x16.bitmask", NONE, "b:i", SIMD, BITMASK),
  I8X16_NARROW_I16X8_S(0xFD_065, "i8x16.narrow_i16x8_s", NONE, "hh:b", SIMD, NARROW),
  I8X16_NARROW_I16X8_U(0xFD_066, "i8x16.narrow_i16x8_u", NONE, "hh:b", SIMD, NARROW_U),
  F32X4_CEIL(0xFD_067, "f32x4.ceil", NONE, "s:s", SIMD, CEIL),
  F32X4_FLOOR(0xFD_068, "f32x4.floor", NONE, "s:s", SIMD, FLOOR),
  F32X4_TRUNC(0xFD_069, "f32x4.trunc", NONE, "s:s", SIMD, TRUNC),
  F32X4_NEAREST(0xFD_06A, "f32x4.nearest", NONE, "s:s", SIMD, NEAREST),
  I8X16_SHL(0xFD_06B, "i8x16.shl", NONE, "bi:b", SIMD, SHL),
  I8X16_SHR_S(0xFD_06C, "i8x16.shr_s", NONE, "bi:b", SIMD, SHR),
  I8X16_SHR_U(0xFD_06D, "i8x16.shr_u", NONE, "bi:b", SIMD, SHR_U),
  I8X16_ADD(0xFD_06E, "i8x16.add", NONE, "bb:b", SIMD, ADD),
  I8X16_ADD_SAT_S(0xFD_06F, "i8x16.add_sat_s", NONE, "bb:b", SIMD, ADD_SAT),
  I8X16_ADD_SAT_U(0xFD_070, "i8x16.add_sat_u", NONE, "bb:b", SIMD, ADD_SAT_U),
  I8X16_SUB(0xFD_071, "i8x16.sub", NONE, "bb:b", SIMD, SUB),
  I8X16_SUB_SAT_S(0xFD_072, "i8x16.sub_sat_s", NONE, "bb:b", SIMD, SUB_SAT),
  I8X16_SUB_SAT_U(0xFD_073, "i8x16.sub_sat_u", NONE, "bb:b", SIMD, SUB_SAT_U),
  F64X2_CEIL(0xFD_074, "f64x2.ceil", NONE, "d:d", SIMD, CEIL),
  F64X2_FLOOR(0xFD_075, "f64x2.floor", NONE, "d:d", SIMD, FLOOR),
  I8X16_MIN_S(0xFD_076, "i8x16.min_s", NONE, "bb:b", SIMD, MIN),
  I8X16_MIN_U(0xFD_077, "i8x16.min_u", NONE, "bb:b", SIMD, MIN_U),
  I8X16_MAX_S(0xFD_078, "i8x16.max_s", NONE, "bb:b", SIMD, MAX),
  I8X16_MAX_U(0xFD_079, "i8x16.max_u", NONE, "bb:b", SIMD, MAX_U),
  F64X2_TRUNC(0xFD_07A, "f64x2.trunc", NONE, "d:d", SIMD, TRUNC),
  I8X16_AVGR_U(0xFD_07B, "i8x16.avgr_u", NONE, "bb:b", SIMD, AVGR_U),
  I16X8_EXTADD_PAIRWISE_I8X16_S(
      0xFD_07C, "i16x8.extadd_pairwise_i8x16_s", NONE, "b:h", SIMD, EXTADD_PAIRWISE),
  I16X8_EXTADD_PAIRWISE_I8X16_U(
      0xFD_07D, "i16x8.extadd_pairwise_i8x16_u", NONE, "b:h", SIMD, EXTADD_PAIRWISE_U),
  I32X4_EXTADD_PAIRWISE_I16X8_S(
      0xFD_07E, "i32x4.extadd_pairwise_i16x8_s", NONE, "h:w", SIMD, EXTADD_PAIRWISE),
  I32X4_EXTADD_PAIRWISE_I16X8_U(
      0xFD_07F, "i32x4.extadd_pairwise_i16x8_u", NONE, "h:w", SIMD, EXTADD_PAIRWISE_U),
  I16X8_ABS(0xFD_080, "i16x8.abs", NONE, "h:h", SIMD, ABS),
  I16X8_NEG(0xFD_081, "i16x8.neg", NONE, "h:h", SIMD, NEG),
  I16X8_Q15MULR_SAT_S(0xFD_082, "i16x8.q15mulr_sat_s", NONE, "hh:h", SIMD, Q15MULR_SAT),
  I16X8_ALL_TRUE(0xFD_083, "i16x8.all_true", NONE, "h:i", SIMD, ALL_TRUE),
  I16X8_BITMASK(0xFD_084, "i16x8.bitmask", NONE, "h:i", SIMD, BITMASK),
  I16X8_NARROW_I32X4_S(0xFD_085, "i16x8.narrow_i32x4_s", NONE, "ww:h", SIMD, NARROW),
  I16X8_NARROW_I32X4_U(0xFD_086, "i16x8.narrow_i32x4_u", NONE, "ww:h", SIMD, NARROW_U),
  I16X8_EXTEND_LOW_I8X16_S(0xFD_087, "i16x8.extend_low_i8x16_s", NONE, "b:h", SIMD, EXTEND_LOW),
  I16X8_EXTEND_HIGH_I8X16_S(0xFD_088, "i16x8.extend_high_i8x16_s", NONE, "b:h", SIMD, EXTEND_HIGH),
  I16X8_EXTEND_LOW_I8X16_U(0xFD_089, "i16x8.extend_low_i8x16_u", NONE, "b:h", SIMD, EXTEND_LOW_U),
  I16X8_EXTEND_HIGH_I8X16_U(
      0xFD_08A, "i16x8.extend_high_i8x16_u", NONE, "b:h", SIMD, EXTEND_HIGH_U),
  I16X8_SHL(0xFD_08B, "i16x8.shl", NONE, "hi:h", SIMD, SHL),
  I16X8_SHR_S(0xFD_08C, "i16x8.shr_s", NONE, "hi:h", SIMD, SHR),
  I16X8_SHR_U(0xFD_08D, "i16x8.shr_u", NONE, "hi:h", SIMD, SHR_U),
  I16X8_ADD(0xFD_08E, "i16x8.add", NONE, "hh:h", SIMD, ADD),
  I16X8_ADD_SAT_S(0xFD_08F, "i16x8.add_sat_s", NONE, "hh:h", SIMD, ADD_SAT),
  I16X8_ADD_SAT_U(0xFD_090, "i16x8.add_sat_u", NONE, "hh:h", SIMD, ADD_SAT_U),
  I16X8_SUB(0xFD_091, "i16x8.sub", NONE, "hh:h", SIMD, SUB),
  I16X8_SUB_SAT_S(0xFD_092, "i16x8.sub_sat_s", NONE, "hh:h", SIMD, SUB_SAT),
  I16X8_SUB_SAT_U(0xFD_093, "i16x8.sub_sat_u", NONE, "hh:h", SIMD, SUB_SAT_U),
  F64X2_NEAREST(0xFD_094, "f64x2.nearest", NONE, "d:d", SIMD, NEAREST),
  I16X8_MUL(0xFD_095, "i16x8.mul", NONE, "hh:h", SIMD, MUL),
  I16X8_MIN_S(0xFD_096, "i16x8.min_s", NONE, "hh:h", SIMD, MIN),
  I16X8_MIN_U(0xFD_097, "i16x8.min_u", NONE, "hh:h", SIMD, MIN_U),
  I16X8_MAX_S(0xFD_098, "i16x8.max_s", NONE, "hh:h", SIMD, MAX),
  I16X8_MAX_U(0xFD_099, "i16x8.max_u", NONE, "hh:h", SIMD, MAX_U),
  I16X8_AVGR_U(0xFD_09B, "i16x8.avgr_u", NONE, "hh:h", SIMD, AVGR_U),
  I16X8_EXTMUL_LOW_I8X16_S(0xFD_09C, "i16x8.extmul_low_i8x16_s", NONE, "bb:h", SIMD, EXTMUL_LOW),
  I16X8_EXTMUL_HIGH_I8X16_S(0xFD_09D, "i16x8.extmul_high_i8x16_s", NONE, "bb:h", SIMD, EXTMUL_HIGH),
  I16X8_EXTMUL_LOW_I8X16_U(0xFD_09E, "i16x8.extmul_low_i8x16_u", NONE, "bb:h", SIMD, EXTMUL_LOW_U),
  I16X8_EXTMUL_HIGH_I8X16_U(
      0xFD_09F, "i16x8.extmul_high_i8x16_u", NONE, "bb:h", SIMD, EXTMUL_HIGH_U),
  I32X4_ABS(0xFD_0A0, "i32x4.abs", NONE, "w:w", SIMD, ABS),
  I32X4_NEG(0xFD_0A1, "i32x4.neg", NONE, "w:w", SIMD, NEG),
  I32X4_ALL_TRUE(0xFD_0A3, "i32x4.all_true", NONE, "w:i", SIMD, ALL_TRUE),
  I32X4_BITMASK(0xFD_0A4, "i32x4.bitmask", NONE, "w:i", SIMD, BITMASK),
  I32X4_EXTEND_LOW_I16X8_S(0xFD_0A7, "i32x4.extend_low_i16x8_s", NONE, "h:w", SIMD, EXTEND_LOW),
  I32X4_EXTEND_HIGH_I16X8_S(0xFD_0A8, "i32x4.extend_high_i16x8_s", NONE, "h:w", SIMD, EXTEND_HIGH),
  I32X4_EXTEND_LOW_I16X8_U(0xFD_0A9, "i32x4.extend_low_i16x8_u", NONE, "h:w", SIMD, EXTEND_LOW_U),
  I32X4_EXTEND_HIGH_I16X8_U(
      0xFD_0AA, "i32x4.extend_high_i16x8_u", NONE, "h:w", SIMD, EXTEND_HIGH_U),
  I32X4_SHL(0xFD_0AB, "i32x4.shl", NONE, "wi:w", SIMD, SHL),
  I32X4_SHR_S(0xFD_0AC, "i32x4.shr_s", NONE, "wi:w", SIMD, SHR),
  I32X4_SHR_U(0xFD_0AD, "i32x4.shr_u", NONE, "wi:w", SIMD, SHR_U),
  I32X4_ADD(0xFD_0AE, "i32x4.add", NONE, "ww:w", SIMD, ADD),
  I32X4_SUB(0xFD_0B1, "i32x4.sub", NONE, "ww:w", SIMD, SUB),
  I32X4_MUL(0xFD_0B5, "i32x4.mul", NONE, "ww:w", SIMD, MUL),
  I32X4_MIN_S(0xFD_0B6, "i32x4.min_s", NONE, "ww:w", SIMD, MIN),
  I32X4_MIN_U(0xFD_0B7, "i32x4.min_u", NONE, "ww:w", SIMD, MIN_U),
  I32X4_MAX_S(0xFD_0B8, "i32x4.max_s", NONE, "ww:w", SIMD, MAX),
  I32X4_MAX_U(0xFD_0B9, "i32x4.max_u", NONE, "ww:w", SIMD, MAX_U),
  I32X4_DOT_I16X8_S(0xFD_0BA, "i32x4.dot_i16x8_s", NONE, "hh:w", SIMD, DOT),
  I32X4_EXTMUL_LOW_I16X8_S(0xFD_0BC, "i32x4.extmul_low_i16x8_s", NONE, "hh:w", SIMD, EXTMUL_LOW),
  I32X4_EXTMUL_HIGH_I16X8_S(0xFD_0BD, "i32x4.extmul_high_i16x8_s", NONE, "hh:w", SIMD, EXTMUL_HIGH),
  I32X4_EXTMUL_LOW_I16X8_U(0xFD_0BE, "i32x4.extmul_low_i16x8_u", NONE, "hh:w", SIMD, EXTMUL_LOW_U),
  I32X4_EXTMUL_HIGH_I16X8_U(
      0xFD_0BF, "i32x4.extmul_high_i16x8_u", NONE, "hh:w", SIMD, EXTMUL_HIGH_U),
  I64X2_ABS(0xFD_0C0, "i64x2.abs", NONE, "l:l", SIMD, ABS),
  I64X2_NEG(0xFD_0C1, "i64x2.neg", NONE, "l:l", SIMD, NEG),
  I64X2_ALL_TRUE(0xFD_0C3, "i64x2.all_true", NONE, "l:i", SIMD, ALL_TRUE),
  I64X2_BITMASK(0xFD_0C4, "i64x2.bitmask", NONE, "l:i", SIMD, BITMASK),
  I64X2_EXTEND_LOW_I32X4_S(0xFD_0C7, "i64x2.extend_low_i32x4_s", NONE, "w:l", SIMD, EXTEND_LOW),
  I64X2_EXTEND_HIGH_I32X4_S(0xFD_0C8, "i64x2.extend_high_i32x4_s", NONE, "w:l", SIMD, EXTEND_HIGH),
  I64X2_EXTEND_LOW_I32X4_U(0xFD_0C9, "i64x2.extend_low_i32x4_u", NONE, "w:l", SIMD, EXTEND_LOW_U),
  I64X2_EXTEND_HIGH_I32X4_U(
      0xFD_0CA, "i64x2.extend_high_i32x4_u", NONE, "w:l", SIMD, EXTEND_HIGH_U),
  I64X2_SHL(0xFD_0CB, "i64x2.shl", NONE, "li:l", SIMD, SHL),
  I64X2_SHR_S(0xFD_0CC, "i64x2.shr_s", NONE, "li:l", SIMD, SHR),
  I64X2_SHR_U(0xFD_0CD, "i64x2.shr_u", NONE, "li:l", SIMD, SHR_U),
  I64X2_ADD(0xFD_0CE, "i64x2.add", NONE, "ll:l", SIMD, ADD),
  I64X2_SUB(0xFD_0D1, "i64x2.sub", NONE, "ll:l", SIMD, SUB),
  I64X2_MUL(0xFD_0D5, "i64x2.mul", NONE, "ll:l", SIMD, MUL),
  I64X2_EQ(0xFD_0D6, "i64x2.eq", NONE, "ll:l", SIMD, EQ),
  I64X2_NE(0xFD_0D7, "i64x2.ne", NONE, "ll:l", SIMD, NE),
  I64X2_LT_S(0xFD_0D8, "i64x2.lt_s", NONE, "ll:l", SIMD, LT),
  I64X2_GT_S(0xFD_0D9, "i64x2.gt_s", NONE, "ll:l", SIMD, GT),
  I64X2_LE_S(0xFD_0DA, "i64x2.le_s", NONE, "ll:l", SIMD, LE),
  I64X2_GE_S(0xFD_0DB, "i64x2.ge_s", NONE, "ll:l", SIMD, GE),
  I64X2_EXTMUL_LOW_I32X4_S(0xFD_0DC, "i64x2.extmul_low_i32x4_s", NONE, "ww:l", SIMD, EXTMUL_LOW),
  I64X2_EXTMUL_HIGH_I32X4_S(0xFD_0DD, "i64x2.extmul_high_i32x4_s", NONE, "ww:l", SIMD, EXTMUL_HIGH),
  I64X2_EXTMUL_LOW_I32X4_U(0xFD_0DE, "i64x2.extmul_low_i32x4_u", NONE, "ww:l", SIMD, EXTMUL_LOW_U),
  I64X2_EXTMUL_HIGH_I32X4_U(
      0xFD_0DF, "i64x2.extmul_high_i32x4_u", NONE, "ww:l", SIMD, EXTMUL_HIGH_U),
  F32X4_ABS(0xFD_0E0, "f32x4.abs", NONE, "s:s", SIMD, ABS),
  F32X4_NEG(0xFD_0E1, "f32x4.neg", NONE, "s:s", SIMD, NEG),
  F32X4_SQRT(0xFD_0E3, "f32x4.sqrt", NONE, "s:s", SIMD, SQRT),
  F32X4_ADD(0xFD_0E4, "f32x4.add", NONE, "ss:s", SIMD, ADD),
  F32X4_SUB(0xFD_0E5, "f32x4.sub", NONE, "ss:s", SIMD, SUB),
  F32X4_MUL(0xFD_0E6, "f32x4.mul", NONE, "ss:s", SIMD, MUL),
  F32X4_DIV(0xFD_0E7, "f32x4.div", NONE, "ss:s", SIMD, DIV),
  F32X4_MIN(0xFD_0E8, "f32x4.min", NONE, "ss:s", SIMD, MIN),
  F32X4_MAX(0xFD_0E9, "f32x4.max", NONE, "ss:s", SIMD, MAX),
  F32X4_PMIN(0xFD_0EA, "f32x4.pmin", NONE, "ss:s", SIMD, PMIN),
  F32X4_PMAX(0xFD_0EB, "f32x4.pmax", NONE, "ss:s", SIMD, PMAX),
  F64X2_ABS(0xFD_0EC, "f64x2.abs", NONE, "d:d", SIMD, ABS),
  F64X2_NEG(0xFD_0ED, "f64x2.neg", NONE, "d:d", SIMD, NEG),
  F64X2_SQRT(0xFD_0EF, "f64x2.sqrt", NONE, "d:d", SIMD, SQRT),
  F64X2_ADD(0xFD_0F0, "f64x2.add", NONE, "dd:d", SIMD, ADD),
  F64X2_SUB(0xFD_0F1, "f64x2.sub", NONE, "dd:d", SIMD, SUB),
  F64X2_MUL(0xFD_0F2, "f64x2.mul", NONE, "dd:d", SIMD, MUL),
  F64X2_DIV(0xFD_0F3, "f64x2.div", NONE, "dd:d", SIMD, DIV),
  F64X2_MIN(0xFD_0F4, "f64x2.min", NONE, "dd:d", SIMD, MIN),
  F64X2_MAX(0xFD_0F5, "f64x2.max", NONE, "dd:d", SIMD, MAX),
  F64X2_PMIN(0xFD_0F6, "f64x2.pmin", NONE, "dd:d", SIMD, PMIN),
  F64X2_PMAX(0xFD_0F7, "f64x2.pmax", NONE, "dd:d", SIMD, PMAX),
  I32X4_TRUNC_SAT_F32X4_S(0xFD_0F8, "i32x4.trunc_sat_f32x4_s", NONE, "s:w", SIMD, TRUNC_SAT),
  I32X4_TRUNC_SAT_F32X4_U(0xFD_0F9, "i32x4.trunc_sat_f32x4_u", NONE, "s:w", SIMD, TRUNC_SAT_U),
  F32X4_CONVERT_I32X4_S(0xFD_0FA, "f32x4.convert_i32x4_s", NONE, "w:s", SIMD, CONVERT),
  F32X4_CONVERT_I32X4_U(0xFD_0FB, "f32x4.convert_i32x4_u", NONE, "w:s", SIMD, CONVERT_U),
  I32X4_TRUNC_SAT_F64X2_S_ZERO(
      0xFD_0FC, "i32x4.trunc_sat_f64x2_s_zero", NONE, "d:w", SIMD, TRUNC_SAT),
  I32X4_TRUNC_SAT_F64X2_U_ZERO(
      0xFD_0FD, "i32x4.trunc_sat_f64x2_u_zero", NONE, "d:w", SIMD, TRUNC_SAT_U),
  F64X2_CONVERT_LOW_I32X4_S(0xFD_0FE, "f64x2.convert_low_i32x4_s", NONE, "w:d", SIMD, CONVERT),
  F64X2_CONVERT_LOW_I32X4_U(0xFD_0FF, "f64x2.convert_low_i32x4_u", NONE, "w:d", SIMD, CONVERT_U),
  I8X16_RELAXED_SWIZZLE(0xFD_100, "i8x16.relaxed_swizzle", NONE, "bb:b", RELAXED_SIMD, SWIZZLE),
  I32X4_RELAXED_TRUNC_F32X4_S(
      0xFD_101, "i32x4.relaxed_trunc_f32x4_s", NONE, "s:w", RELAXED_SIMD, TRUNC_SAT),
  I32X4_RELAXED_TRUNC_F32X4_U(
      0xFD_102, "i32x4.relaxed_trunc_f32x4_u", NONE, "s:w", RELAXED_SIMD, TRUNC_SAT_U),
  I32X4_RELAXED_TRUNC_F64X2_S_ZERO(
      0xFD_103, "i32x4.relaxed_trunc_f64x2_s_zero", NONE, "d:w", RELAXED_SIMD, TRUNC_SAT),
  I32X4_RELAXED_TRUNC_F64X2_U_ZERO(
      0xFD_104, "i32x4.relaxed_trunc_f64x2_u_zero", NONE, "d:w", RELAXED_SIMD, TRUNC_SAT_U),
  F32X4_RELAXED_MADD(0xFD_105, "f32x4.relaxed_madd", NONE, "sss:s", RELAXED_SIMD, MADD),
  F32X4_RELAXED_NMADD(0xFD_106, "f32x4.relaxed_nmadd", NONE, "sss:s", RELAXED_SIMD, NMADD),
  F64X2_RELAXED_MADD(0xFD_107, "f64x2.relaxed_madd", NONE, "ddd:d", RELAXED_SIMD, MADD),
  F64X2_RELAXED_NMADD(0xFD_108, "f64x2.relaxed_nmadd", NONE, "ddd:d", RELAXED_SIMD, NMADD),
  I8X16_RELAXED_LANESELECT(
      0xFD_109, "i8x16.relaxed_laneselect", NONE, "vvv:v", RELAXED_SIMD, BITSELECT),
  I16X8_RELAXED_LANESELECT(
      0xFD_10A, "i16x8.relaxed_laneselect", NONE, "vvv:v", RELAXED_SIMD, BITSELECT),
  I32X4_RELAXED_LANESELECT(
      0xFD_10B, "i32x4.relaxed_laneselect", NONE, "vvv:v", RELAXED_SIMD, BITSELECT),
  I64X2_RELAXED_LANESELECT(
      0xFD_10C, "i64x2.relaxed_laneselect", NONE, "vvv:v", RELAXED_SIMD, BITSELECT),
  F32X4_RELAXED_MIN(0xFD_10D, "f32x4.relaxed_min", NONE, "ss:s", RELAXED_SIMD, MIN),
  F32X4_RELAXED_MAX(0xFD_10E, "f32x4.relaxed_max", NONE, "ss:s", RELAXED_SIMD, MAX),
  F64X2_RELAXED_MIN(0xFD_10F, "f64x2.relaxed_min", NONE, "dd:d", RELAXED_SIMD, MIN),
  F64X2_RELAXED_MAX(0xFD_110, "f64x2.relaxed_max", NONE, "dd:d", RELAXED_SIMD, MAX),
  I16X8_RELAXED_Q15MULR_S(
      0xFD_111, "i16x8.relaxed_q15mulr_s", NONE, "hh:h", RELAXED_SIMD, Q15MULR_SAT),
  I16X8_RELAXED_DOT_I8X16_I7X16_S(
      0xFD_112, "i16x8.relaxed_dot_i8x16_i7x16_s", NONE, "bb:h", RELAXED_SIMD, DOT),
  I32X4_RELAXED_DOT_I8X16_I7X16_ADD_S(
      0xFD_113, "i32x4.relaxed_dot_i8x16_i7x16_add_s", NONE, "bbw:w", RELAXED_SIMD, DOT_ADD),

  // Atomics
  MEMORY_ATOMIC_NOTIFY(0xFE_000, "memory.atomic.notify", MEMARG, "ii:i", THREADS, NOTIFY, 2),
  MEMORY_ATOMIC_WAIT32(0xFE_001, "memory.atomic.wait32", MEMARG, "iiI:i", THREADS, WAIT, 2),
  MEMORY_ATOMIC_WAIT64(0xFE_002, "memory.atomic.wait64", MEMARG, "iII:i", THREADS, WAIT, 3),
  ATOMIC_FENCE(0xFE_003, "atomic.fence", ZERO_BYTE, ":", THREADS, FENCE),
  I32_ATOMIC_LOAD(0xFE_010, "i32.atomic.load", MEMARG, "i:i", THREADS, ATOMIC_LOAD, 2),
  I64_ATOMIC_LOAD(0xFE_011, "i64.atomic.load", MEMARG, "i:I", THREADS, ATOMIC_LOAD, 3),
  I32_ATOMIC_LOAD8_U(0xFE_012, "i32.atomic.load8_u", MEMARG, "i:i", THREADS, ATOMIC_LOAD, 0),
  I32_ATOMIC_LOAD16_U(0xFE_013, "i32.atomic.load16_u", MEMARG, "i:i", THREADS, ATOMIC_LOAD, 1),
  I64_ATOMIC_LOAD8_U(0xFE_014, "i64.atomic.load8_u", MEMARG, "i:I", THREADS, ATOMIC_LOAD, 0),
  I64_ATOMIC_LOAD16_U(0xFE_015, "i64.atomic.load16_u", MEMARG, "i:I", THREADS, ATOMIC_LOAD, 1),
  I64_ATOMIC_LOAD32_U(0xFE_016, "i64.atomic.load32_u", MEMARG, "i:I", THREADS, ATOMIC_LOAD, 2),
  I32_ATOMIC_STORE(0xFE_017, "i32.atomic.store", MEMARG, "ii:", THREADS, ATOMIC_STORE, 2),
  I64_ATOMIC_STORE(0xFE_018, "i64.atomic.store", MEMARG, "iI:", THREADS, ATOMIC_STORE, 3),
  I32_ATOMIC_STORE8(0xFE_019, "i32.atomic.store8", MEMARG, "ii:", THREADS, ATOMIC_STORE, 0),
  I32_ATOMIC_STORE16(0xFE_01A, "i32.atomic.store16", MEMARG, "ii:", THREADS, ATOMIC_STORE, 1),
  I64_ATOMIC_STORE8(0xFE_01B, "i64.atomic.store8", MEMARG, "iI:", THREADS, ATOMIC_STORE, 0),
  I64_ATOMIC_STORE16(0xFE_01C, "i64.atomic.store16", MEMARG, "iI:", THREADS, ATOMIC_STORE, 1),
  I64_ATOMIC_STORE32(0xFE_01D, "i64.atomic.store32", MEMARG, "iI:", THREADS, ATOMIC_STORE, 2),
  I32_ATOMIC_RMW_ADD(0xFE_01E, "i32.atomic.rmw.add", MEMARG, "ii:i", THREADS, ATOMIC_ADD, 2),
  I64_ATOMIC_RMW_ADD(0xFE_01F, "i64.atomic.rmw.add", MEMARG, "iI:I", THREADS, ATOMIC_ADD, 3),
  I32_ATOMIC_RMW8_ADD_U(0xFE_020, "i32.atomic.rmw8.add_u", MEMARG, "ii:i", THREADS, ATOMIC_ADD, 0),
  I32_ATOMIC_RMW16_ADD_U(
      0xFE_021, "i32.atomic.rmw16.add_u", MEMARG, "ii:i", THREADS, ATOMIC_ADD, 1),
  I64_ATOMIC_RMW8_ADD_U(0xFE_022, "i64.atomic.rmw8.add_u", MEMARG, "iI:I", THREADS, ATOMIC_ADD, 0),
  I64_ATOMIC_RMW16_ADD_U(
      0xFE_023, "i64.atomic.rmw16.add_u", MEMARG, "iI:I", THREADS, ATOMIC_ADD, 1),
  I64_ATOMIC_RMW32_ADD_U(
      0xFE_024, "i64.atomic.rmw32.add_u", MEMARG, "iI:I", THREADS, ATOMIC_ADD, 2),
  I32_ATOMIC_RMW_SUB(0xFE_025, "i32.atomic.rmw.sub", MEMARG, "ii:i", THREADS, ATOMIC_SUB, 2),
  I64_ATOMIC_RMW_SUB(0xFE_026, "i64.atomic.rmw.sub", MEMARG, "iI:I", THREADS, ATOMIC_SUB, 3),
  I32_ATOMIC_RMW8_SUB_U(0xFE_027, "i32.atomic.rmw8.sub_u", MEMARG, "ii:i", THREADS, ATOMIC_SUB, 0),
  I32_ATOMIC_RMW16_SUB_U(
      0xFE_028, "i32.atomic.rmw16.sub_u", MEMARG, "ii:i", THREADS, ATOMIC_SUB, 1),
  I64_ATOMIC_RMW8_SUB_U(0xFE_029, "i64.atomic.rmw8.sub_u", MEMARG, "iI:I", THREADS, ATOMIC_SUB, 0),
  I64_ATOMIC_RMW16_SUB_U(
      0xFE_02A, "i64.atomic.rmw16.sub_u", MEMARG, "iI:I", THREADS, ATOMIC_SUB, 1),
  I64_ATOMIC_RMW32_SUB_U(
      0xFE_02B, "i64.atomic.rmw32.sub_u", MEMARG, "iI:I", THREADS, ATOMIC_SUB, 2),
  I32_ATOMIC_RMW_AND(0xFE_02C, "i32.atomic.rmw.and", MEMARG, "ii:i", THREADS, ATOMIC_AND, 2),
  I64_ATOMIC_RMW_AND(0xFE_02D, "i64.atomic.rmw.and", MEMARG, "iI:I", THREADS, ATOMIC_AND, 3),
  I32_ATOMIC_RMW8_AND_U(0xFE_02E, "i32.atomic.rmw8.and_u", MEMARG, "ii:i", THREADS, ATOMIC_AND, 0),
  I32_ATOMIC_RMW16_AND_U(
      0xFE_02F, "i32.atomic.rmw16.and_u", MEMARG, "ii:i", THREADS, ATOMIC_AND, 1),
  I64_ATOMIC_RMW8_AND_U(0xFE_030, "i64.atomic.rmw8.and_u", MEMARG, "iI:I", THREADS, ATOMIC_AND, 0),
  I64_ATOMIC_RMW16_AND_U(
      0xFE_031, "i64.atomic.rmw16.and_u", MEMARG, "iI:I", THREADS, ATOMIC_AND, 1),
  I64_ATOMIC_RMW32_AND_U(
      0xFE_032, "i64.atomic.rmw32.and_u", MEMARG, "iI:I", THREADS, ATOMIC_AND, 2),
  I32_ATOMIC_RMW_OR(0xFE_033, "i32.atomic.rmw.or", MEMARG, "ii:i", THREADS, ATOMIC_OR, 2),
  I64_ATOMIC_RMW_OR(0xFE_034, "i64.atomic.rmw.or", MEMARG, "iI:I", THREADS, ATOMIC_OR, 3),
  I32_ATOMIC_RMW8_OR_U(0xFE_035, "i32.atomic.rmw8.or_u", MEMARG, "ii:i", THREADS, ATOMIC_OR, 0),
  I32_ATOMIC_RMW16_OR_U(0xFE_036, "i32.atomic.rmw16.or_u", MEMARG, "ii:i", THREADS, ATOMIC_OR, 1),
  I64_ATOMIC_RMW8_OR_U(0xFE_037, "i64.atomic.rmw8.or_u", MEMARG, "iI:I", THREADS, ATOMIC_OR, 0),
  I64_ATOMIC_RMW16_OR_U(0xFE_038, "i64.atomic.rmw16.or_u", MEMARG, "iI:I", THREADS, ATOMIC_OR, 1),
  I64_ATOMIC_RMW32_OR_U(0xFE_039, "i64.atomic.rmw32.or_u", MEMARG, "iI:I", THREADS, ATOMIC_OR, 2),
  I32_ATOMIC_RMW_XOR(0xFE_03A, "i32.atomic.rmw.xor", MEMARG, "ii:i", THREADS, ATOMIC_XOR, 2),
  I64_ATOMIC_RMW_XOR(0xFE_03B, "i64.atomic.rmw.xor", MEMARG, "iI:I", THREADS, ATOMIC_XOR, 3),
  I32_ATOMIC_RMW8_XOR_U(0xFE_03C, "i32.atomic.rmw8.xor_u", MEMARG, "ii:i", THREADS, ATOMIC_XOR, 0),
  I32_ATOMIC_RMW16_XOR_U(
      0xFE_03D, "i32.atomic.rmw16.xor_u", MEMARG, "ii:i", THREADS, ATOMIC_XOR, 1),
  I64_ATOMIC_RMW8_XOR_U(0xFE_03E, "i64.atomic.rmw8.xor_u", MEMARG, "iI:I", THREADS, ATOMIC_XOR, 0),
  I64_ATOMIC_RMW16_XOR_U(
      0xFE_03F, "i64.atomic.rmw16.xor_u", MEMARG, "iI:I", THREADS, ATOMIC_XOR, 1),
  I64_ATOMIC_RMW32_XOR_U(
      0xFE_040, "i64.atomic.rmw32.xor_u", MEMARG, "iI:I", THREADS, ATOMIC_XOR, 2),
  I32_ATOMIC_RMW_XCHG(0xFE_041, "i32.atomic.rmw.xchg", MEMARG, "ii:i", THREADS, ATOMIC_XCHG, 2),
  I64_ATOMIC_RMW_XCHG(0xFE_042, "i64.atomic.rmw.xchg", MEMARG, "iI:I", THREADS, ATOMIC_XCHG, 3),
  I32_ATOMIC_RMW8_XCHG_U(
      0xFE_043, "i32.atomic.rmw8.xchg_u", MEMARG, "ii:i", THREADS, ATOMIC_XCHG, 0),
  I32_ATOMIC_RMW16_XCHG_U(
      0xFE_044, "i32.atomic.rmw16.xchg_u", MEMARG, "ii:i", THREADS, ATOMIC_XCHG, 1),
  I64_ATOMIC_RMW8_XCHG_U(
      0xFE_045, "i64.atomic.rmw8.xchg_u", MEMARG, "iI:I", THREADS, ATOMIC_XCHG, 0),
  I64_ATOMIC_RMW16_XCHG_U(
      0xFE_046, "i64.atomic.rmw16.xchg_u", MEMARG, "iI:I", THREADS, ATOMIC_XCHG, 1),
  I64_ATOMIC_RMW32_XCHG_U(
      0xFE_047, "i64.atomic.rmw32.xchg_u", MEMARG, "iI:I", THREADS, ATOMIC_XCHG, 2),
  I32_ATOMIC_RMW_CMPXCHG(
      0xFE_048, "i32.atomic.rmw.cmpxchg", MEMARG, "iii:i", THREADS, ATOMIC_CMPXCHG, 2),
  I64_ATOMIC_RMW_CMPXCHG(
      0xFE_049, "i64.atomic.rmw.cmpxchg", MEMARG, "iII:I", THREADS, ATOMIC_CMPXCHG, 3),
  I32_ATOMIC_RMW8_CMPXCHG_U(
      0xFE_04A, "i32.atomic.rmw8.cmpxchg_u", MEMARG, "iii:i", THREADS, ATOMIC_CMPXCHG, 0),
  I32_ATOMIC_RMW16_CMPXCHG_U(
      0xFE_04B, "i32.atomic.rmw16.cmpxchg_u", MEMARG, "iii:i", THREADS, ATOMIC_CMPXCHG, 1),
  I64_ATOMIC_RMW8_CMPXCHG_U(
      0xFE_04C, "i64.atomic.rmw8.cmpxchg_u", MEMARG, "iII:I", THREADS, ATOMIC_CMPXCHG, 0),
  I64_ATOMIC_RMW16_CMPXCHG_U(
      0xFE_04D, "i64.atomic.rmw16.cmpxchg_u", MEMARG, "iII:I", THREADS, ATOMIC_CMPXCHG, 1),
  I64_ATOMIC_RMW32_CMPXCHG_U(
      0xFE_04E, "i64.atomic.rmw32.cmpxchg_u", MEMARG, "iII:I", THREADS, ATOMIC_CMPXCHG, 2);

  static final int FIRST_PREFIX = 0xFB;
  static final int LAST_PREFIX = 0xFE;
  private static final int PAGE = 0x120;
  private static final @Nullable Opcode[] BY_CODE = new Opcode[5 * PAGE];

  static {
    for (Opcode opcode : values()) {
      BY_CODE[slot(opcode.prefix(), opcode.suffix())] = opcode;
    }
  }

  private final int code;
  private final String text;
  private final Immediate immediate;
  private final Feature feature;
  private final Action action;
  private final String signature;
  private final int naturalAlignment;
  private final boolean fixed;
  private final ValType[] params;
  private final ValType[] results;

  Opcode(
      int code,
      String text,
      Immediate immediate,
      String signature,
      Feature feature,
      Action action) {
    this(code, text, immediate, signature, feature, action, 0);
  }

  Opcode(
      int code,
      String text,
      Immediate immediate,
      String signature,
      Feature feature,
      Action action,
      int width) {
    this.action = action;
    this.code = code;
    this.text = text;
    this.immediate = immediate;
    this.feature = feature;
    this.naturalAlignment = width;
    this.signature = signature;
    int colon = signature.indexOf(':');
    this.fixed = colon >= 0;
    this.params = types(signature, 0, colon);
    this.results = types(signature, colon + 1, signature.length());
  }

  private static ValType[] types(String signature, int start, int end) {
    if (end <= start) {
      return ValType.NONE;
    }
    ValType[] types = new ValType[end - start];
    for (int i = 0; i < types.length; i++) {
      types[i] =
          switch (signature.charAt(start + i)) {
            case 'i' -> ValType.I32;
            case 'I' -> ValType.I64;
            case 'f' -> ValType.F32;
            case 'F' -> ValType.F64;
            case 'v', 'b', 'h', 'w', 'l', 's', 'd' -> ValType.V128;
            case 'e' -> HeapType.EQ.ref(true);
            case 'a' -> HeapType.ARRAY.ref(true);
            case 'j' -> HeapType.I31.ref(true);
            case 'J' -> HeapType.I31.ref(false);
            default -> throw new IllegalArgumentException(signature);
          };
    }
    return types;
  }

  private static int slot(int prefix, int suffix) {
    return prefix == 0 ? suffix : (prefix - FIRST_PREFIX + 1) * PAGE + suffix;
  }

  /** The instruction that is this one byte. */
  static @Nullable Opcode of(int unsignedByte) {
    return BY_CODE[unsignedByte];
  }

  static @Nullable Opcode of(int prefix, int suffix) {
    return suffix >= 0 && suffix < PAGE ? BY_CODE[slot(prefix, suffix)] : null;
  }

  /** The byte, or {@code prefix << 12 | suffix}. */
  public int code() {
    return code;
  }

  /** The prefix byte, or 0 if there is none. */
  public int prefix() {
    return code >> 12;
  }

  /** What follows the prefix; without one, the instruction's only byte. */
  public int suffix() {
    return code & 0xfff;
  }

  public String text() {
    return text;
  }

  public Immediate immediate() {
    return immediate;
  }

  public Feature feature() {
    return feature;
  }

  public boolean opensBlock() {
    return immediate == Immediate.BLOCK || immediate == Immediate.TRY_TABLE;
  }

  public boolean closesBlock() {
    return this == END || this == DELEGATE;
  }

  /** Whether it ends one arm of a block and begins the next. */
  public boolean startsArm() {
    return this == ELSE || this == CATCH || this == CATCH_ALL;
  }

  public Action action() {
    return action;
  }

  /** The lanes of the first operand, if that is a vector and they matter. */
  public @Nullable Lanes operandLanes() {
    return fixed ? Lanes.of(signature.charAt(0)) : null;
  }

  /** The lanes of the result, if that is a vector and they matter. */
  public @Nullable Lanes resultLanes() {
    return fixed ? Lanes.of(signature.charAt(signature.length() - 1)) : null;
  }

  /** The log2 of the bytes that a load or store accesses, or of the bytes in a lane. */
  public int naturalAlignment() {
    return naturalAlignment;
  }

  /** The number of lanes that a lane immediate chooses from. */
  public int laneCount() {
    return 16 >> naturalAlignment;
  }

  /** Whether {@link #params} and {@link #results} give the whole effect on the stack. */
  public boolean hasFixedSignature() {
    return fixed;
  }

  /** The operands. The address of a load or store shows as i32, also for a 64-bit memory. */
  public ValType[] params() {
    return params;
  }

  public ValType[] results() {
    return results;
  }

  @Override
  public String toString() {
    return text;
  }
}
