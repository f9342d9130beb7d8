package dev.cairn.emscripten.glue;

/**
 * What the {@linkplain Outlines outline} of each of Emscripten's functions has, in the versions and
 * under the minifiers that were seen.
 *
 * <p>A line has the function's names, its signatures, and then marks that must all be found. {@code
 * *} is any signature. A mark with {@code ~} may be in a helper, and one with {@code ^} is the
 * whole body, which is ? where none was found. {@code or} joins marks, and {@code not} denies one.
 * A print need not be unique, since the order of the imports decides between those that fit.
 */
final class Prints {
  static final String TABLE =
      """
      __assert_fail viiii Assertionfailed
      __call_sighandler vii ^_(_)(_) or ^_.get(_)(_) or ^_=_[_];_||(_[_]=_=_.get(_));return_(_)
      __clock_gettime,clock_gettime iii ~Date.now() ~%1e3*1e6
      __cxa_allocate_exception ii ^_(_+24)+24 or ^_(_+16)+16
      __cxa_begin_catch ii new_(_) .push(_) --
      __cxa_current_primary_exception i if(!_.length)return0
      __cxa_decrement_exception_refcount vi ^_&&_(new_(_))
      __cxa_end_catch v .pop() not noexceptiontothrow
      __cxa_find_matching_catch_* * ~if(0==_||_==_)break or ~if(_==0||_==_)break or ~if(!_||_==_)break or ~&&_!=_; ~new_(_)
      __cxa_free_exception vi ^_((new_(_))._) or ^_(new_(_).ptr) or {try{return_((new_(_))._)}
      __cxa_get_exception_ptr ii ^(new_(_))._() or ^new_(_).get_exception_ptr()
      __cxa_increment_exception_refcount vi ^_&&(new_(_))._()
      __cxa_rethrow v noexceptiontothrow
      __cxa_rethrow_primary_exception vi .push(_) ~noexceptiontothrow
      __cxa_throw viii new_(_) ++ throw or ~throw
      __cxa_uncaught_exceptions i ^_
      __resumeException vi ||=_; or ||(_=_) or =_==null?_=new_(_) or ||=new_(_) or ??=new_(_) throw or ~throw
      __syscall__newselect iiiiii SYSCALL %32
      __syscall_access iii SYSCALL ~&-8
      __syscall_chdir ii SYSCALL PATH ~(54) or .chdir( not DELETES
      __syscall_chmod iii SYSCALL PATH MODE
      __syscall_dup ii SYSCALL not PATH ).fd} or )._}
      __syscall_dup3 iiii SYSCALL not PATH .fd== or ._== -28 not switch
      __syscall_faccessat iiiii SYSCALL ~&-8
      __syscall_fallocate iiijj SYSCALL -138 or ~(138) or .allocate(
      __syscall_fchdir ii SYSCALL not PATH .path ~(54) or .chdir( not ~131072
      __syscall_fchmod iii SYSCALL not PATH MODE
      __syscall_fchmodat,__syscall_fchmodat2 iiii,iiiii SYSCALL PATH MODE not OPENS
      __syscall_fchown32 iiii SYSCALL not PATH ~{timestamp:Date.now() or .fchown( not switch not OPENS
      __syscall_fchownat iiiiii SYSCALL PATH ~{timestamp:Date.now() or .chown
      __syscall_fcntl64 iiii SYSCALL case1:case2:return0
      __syscall_fdatasync ii SYSCALL {try{return_(_),0} or {try{return_._(_),0} or {try{return_.getStreamFromFD(_),0}
      __syscall_fstat64 iii SYSCALL not PATH STATS
      __syscall_fstatat64,__syscall_newfstatat iiiii SYSCALL &256 STATS
      __syscall_ftruncate64 iij SYSCALL not PATH ~size:_ or .ftruncate( not OPENS not switch
      __syscall_getcwd iii SYSCALL -68
      __syscall_getdents64 iiii SYSCALL 280
      __syscall_ioctl iiii SYSCALL 21509
      __syscall_lstat64 iii SYSCALL PATH STATS ~,!0) or ~:!1} or .lstat not _(_,_(_))}
      __syscall_mkdir iii SYSCALL PATH ~|16384 or ~|=16384 or ~.mkdir(
      __syscall_mkdirat iiii SYSCALL PATH ~|16384 or ~|=16384 or ~.mkdir(
      __syscall_mknod,__syscall_mknodat iiii,iiiii SYSCALL ~case32768
      __syscall_open iiii SYSCALL PATH OPENS
      __syscall_openat iiiii SYSCALL PATH OPENS
      __syscall_pipe,__syscall_pipe2 ii,iii SYSCALL (21)
      __syscall_poll iiii SYSCALL |24 or |8|16
      __syscall_readlink iiii SYSCALL PATH ~Math.min(_,_(_)) ~-28
      __syscall_readlinkat iiiii SYSCALL PATH Math.min(_,_(_)) -28
      __syscall_rename iii SYSCALL PATH ~.rename
      __syscall_renameat iiiii SYSCALL PATH ~.rename
      __syscall_rmdir ii SYSCALL PATH DELETES ~.rmdir or ~(_,_,!0) not ~.unlink
      __syscall_stat64 iii SYSCALL PATH STATS not .lstat not _(_,!0))
      __syscall_statfs64 iiii SYSCALL PATH or ~=42 ~5e5 or ~500000
      __syscall_symlink iii SYSCALL PATH ~.symlink
      __syscall_symlinkat iiii SYSCALL PATH ~.symlink
      __syscall_truncate64 iij SYSCALL PATH ~size:_ or .truncate( not OPENS
      __syscall_unlink ii SYSCALL PATH DELETES ~.unlink or ~(_,_,!1) not ~.rmdir
      __syscall_unlinkat iiii SYSCALL PATH 512 DELETES
      __syscall_utimensat iiiii SYSCALL PATH /1e6 not STATS
      _abort_js,abort v ^_("") or ^_() or ^_("nativecodecalledabort()")
      _embind_finalize_value_array vi delete_[_] tupleelements
      _embind_finalize_value_object vi delete_[_] .concat( not tupleelements
      _embind_register_bigint viiijj "bigint" or BigInt
      _embind_register_bool viiii,viiiii !!_ WIRE
      _embind_register_class * ~Cannotconstruct Use'new'toconstruct
      _embind_register_class_class_function * Cannotcall "@@" .constructor not .prototype
      _embind_register_class_class_property viiiiiiii Cannotaccess
      _embind_register_class_constructor viiiiii multipleconstructors
      _embind_register_class_function * Cannotcall "@@" .className
      _embind_register_class_property viiiiiiiiii Cannotaccess
      _embind_register_constant viid fromWireType or .constructor
      _embind_register_emval vi,vii ^_(_,_) or WIRE not 2] not void0
      _embind_register_enum viiii,viiiii .values={}
      _embind_register_enum_value viii Object.create(
      _embind_register_float viii WIRE not Int8Array not Cannotpass
      _embind_register_function * Cannotcall not "@@"
      _embind_register_integer viiiii WIRE 32-8*_ or 32-_*8
      _embind_register_memory_view viii Int8Array
      _embind_register_optional vii ^_(_,_) or ^_(_)
      _embind_register_smart_ptr viiiiiiiiiiii new_(
      _embind_register_std_string vii Cannotpassnon-stringtostd::string
      _embind_register_std_wstring viii C++stringtype
      _embind_register_value_array viiiiii elements:[]
      _embind_register_value_array_element viiiiiiiii .elements.push(
      _embind_register_value_object viiiiii,viiiiiiii :[]} not elements:
      _embind_register_value_object_field viiiiiiiiii .push({
      _embind_register_void vii WIRE not Cannotpass
      _emscripten_date_now,emscripten_date_now d ^Date.now()
      _emscripten_fs_load_embedded_files vi do{ }while(_[_>>2])
      _emscripten_get_now_is_monotonic i ^!0
      _emscripten_memcpy_js,emscripten_memcpy_big,emscripten_memcpy_js viii,iiii ^_.copyWithin(_,_,_+_)
      _emscripten_runtime_keepalive_clear v ^_=!1;_=0 or ^_=!1,_=0
      _emscripten_system,system ii child_process
      _emscripten_throw_longjmp v ^throwInfinity or ^throw1/0 or ^throw"longjmp" or ^thrownew_
      _emval_as diii "emval::as"
      _emval_call diiii,iiiii ^_=_[_];_=_(_);return_(null,_,_,_)
      _emval_call_method diiiii _[_], _(_,
      _emval_create_invoker iiii methodCaller< .readValueFromPointer.bind( or ["toValue"] or toValue:
      _emval_decref vi --_[ or --_.get( or --_._[
      _emval_get_global ii globalThis or ~globalThis
      _emval_get_method_caller iii,iiii methodCaller not .readValueFromPointer.bind(
      _emval_get_property iii _(_[_]) or .toHandle(_[_]) ~deletedval
      _emval_incref vi +=1) or +=1}
      _emval_invoke diiiii ^_[_](_,_,_,_)
      _emval_new_array i ^_([]) or ^_.toHandle([])
      _emval_new_cstring ii ^_(_(_)) or ^_.toHandle(_(_)) ~case!0
      _emval_new_object i ^_({}) or ^_.toHandle({})
      _emval_run_destructors vi ~deletedval ~.pop()
      _emval_set_property viii _[_]=_ ~deletedval not WIRE
      _emval_take_value iii _emval_take_value
      _gmtime_js vii,vji,iji getUTCSeconds() -1900 not Date.UTC(_[
      _localtime_js vii,vji,iji getTimezoneOffset() -1900
      _mktime_js ji getTimezoneOffset() setTime( +1900
      _mmap_js iiiiiii,iiiiiiii,iiiiijii SYSCALL ~(43) or .mmap( ]=_.
      _msync_js iiiii,iiiiiii,iiiiiij SYSCALL ~.slice(_,_+_) or ~.subarray(_,_+_) return0 or ,0}
      _munmap_js iiiiiii,viiiiii,iiiiiij SYSCALL ~.slice(_,_+_) or ~.subarray(_,_+_) &2 not return0 not ,0}
      _setitimer_js iid clearTimeout( setTimeout(
      _timegm_js ji Date.UTC( getUTCDay() +1900
      _tzset_js viii,viiii ~getTimezoneOffset() ~60*Math.max( or ~)*60
      clock i Date.now() 1e3
      clock_res_get iii return28 1e6
      clock_time_get iiji ~Date.now() 28
      difftime dii ^_-_
      emscripten_asm_const_double diii ~105
      emscripten_asm_const_int,emscripten_asm_const_ptr iiii ~105 _[_](... or _[_].apply( or ~_[_](... or ~_[_].apply(
      emscripten_get_heap_max i ^2147483648 or ^4294901760 or ^_.length or ~^2147483648
      emscripten_get_now d ^performance.now() or ^?
      emscripten_random f ^Math.random()
      emscripten_resize_heap ii ~.grow( or ~("OOM")
      environ_get iii ~web_user not ]=_.length
      environ_sizes_get iii ~web_user ]=_.length
      exit vi ~onExit or ^_=_;_(_) or ^_(_) ~new_(_) or ~.exit(
      fd_close ii WASI ~.close or ^52
      fd_fdstat_get iii WASI ?2: ?7:4
      fd_pread iiiiji WASI ~.read(
      fd_pwrite iiiiji WASI ~.write(
      fd_read iiiii WASI ~.read(
      fd_seek iijii .position or ^70 or ,70} or return70}
      fd_sync ii WASI .fsync or ):0}
      fd_write iiiii ~.write( or ~10==_ or ~_==10 or +=8;for( not ~.read( not SYSCALL
      getTempRet0 i ^_
      getentropy,random_get iii ~getRandomValues or ~randomFill or ~randomBytes or (_.subarray(_,_+_))
      gettimeofday iii Date.now() %1e3*1e3
      invoke_* * _=_();try{ _(1,0)
      llvm_eh_typeid_for ii ^_
      proc_exit vi onExit new_(_)
      setTempRet0 vi ^_=_
      strftime iiiii ~%a%b%d%H:%M:%S%Y
      strftime_l iiiiii ~%a%b%d%H:%M:%S%Y
      strptime iiii 1970,9999
      time ii Date.now()/1e3|0
      """
          .replace("SYSCALL", "return-_.")
          .replace("WASI", ";return_._}} or ;return_.errno}}")
          .replace("not PATH", "not ~fromCharCode not ~.decode(")
          .replace("PATH", "~fromCharCode or ~.decode(")
          .replace("not OPENS", "not ~131072 not .open(")
          .replace("OPENS", "~131072 or .open(")
          .replace("not DELETES", "not ~{parent:!0} not .rmdir( not .unlink(")
          .replace("DELETES", "~{parent:!0} or .rmdir( or .unlink(")
          .replace("STATS", "~>>2]=4096")
          .replace("MODE", "~&-4096 or chmod(")
          .replace("WIRE", "toWireType");

  private Prints() {}
}
