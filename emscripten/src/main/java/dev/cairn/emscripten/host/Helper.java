package dev.cairn.emscripten.host;

import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmFunction;
import org.jspecify.annotations.Nullable;

/** An export that the runtime calls, with its signature and the names that it has had. */
public enum Helper {
  STACK_SAVE("i", "emscripten_stack_get_current", "stackSave"),
  STACK_RESTORE("vi", "_emscripten_stack_restore", "stackRestore"),
  STACK_ALLOC("ii", "_emscripten_stack_alloc", "stackAlloc"),
  SET_THREW("vii", "setThrew"),
  SET_TEMP_RET("vi", "_emscripten_tempret_set", "setTempRet0"),
  GET_TEMP_RET("i", "_emscripten_tempret_get", "getTempRet0"),
  MALLOC("ii", "malloc", "emscripten_builtin_malloc"),
  CALLOC("iii", "calloc"),
  FREE("vi", "free", "emscripten_builtin_free"),
  MEMALIGN("iii", "emscripten_builtin_memalign", "memalign"),
  ERRNO("i", "__errno_location"),
  CAN_CATCH("iiii", "__cxa_can_catch"),
  IS_POINTER("ii", "__cxa_is_pointer_type"),
  EXCEPTION_POINTER("ii", "__cxa_get_exception_ptr"),
  RETAIN_EXCEPTION("vi", "__cxa_increment_exception_refcount"),
  RELEASE_EXCEPTION("vi", "__cxa_decrement_exception_refcount"),
  FREE_EXCEPTION("vi", "__cxa_free_exception"),
  CONSTRUCTORS("v", "__wasm_call_ctors"),
  INITIALIZE("v", "_initialize"),
  START("v", "_start"),
  MAIN("iii", "__main_argc_argv", "main"),
  PLAIN_MAIN("i", "main"),
  RELOCATE("v", "__wasm_apply_data_relocs"),
  STACK_INIT("v", "emscripten_stack_init"),
  STACK_SET_LIMITS("vii", "emscripten_stack_set_limits"),
  STACK_BASE("i", "emscripten_stack_get_base"),
  STACK_END("i", "emscripten_stack_get_end"),
  STACK_CHECK_LIMITS("vii", "__set_stack_limits"),
  EXIT_HANDLERS("v", "__funcs_on_exit"),
  FLUSH("ii", "fflush"),
  FLUSH_ALL("v", "__stdio_exit"),
  FLUSH_OWN_FILES("v", "wasmfs_flush"),
  TIMER("vid", "_emscripten_timeout"),
  THREAD_LOCALS("i", "_emscripten_tls_init", "emscripten_tls_init"),
  OLD_THREAD_LOCALS("v", "_emscripten_tls_init", "emscripten_tls_init"),
  EXIT_THREAD("vi", "_emscripten_thread_exit"),
  FREE_THREAD("vi", "_emscripten_thread_free_data"),
  RAISE("ii", "raise"),
  DL_ERROR("vii", "__dl_seterr");

  private final String signature;

  @SuppressWarnings("ImmutableEnumChecker") // The array is never written.
  private final String[] names;

  Helper(String signature, String... names) {
    this.signature = signature;
    this.names = names;
  }

  String exportName() {
    return names[0];
  }

  /** The export of this instance, if it has one of the right type. */
  public @Nullable WasmFunction in(Instance instance) {
    for (String name : names) {
      WasmFunction function = instance.findFunction(name).orElse(null);
      if (function != null && Signatures.of(function.type()).equals(signature)) {
        return function;
      }
    }
    return null;
  }
}
