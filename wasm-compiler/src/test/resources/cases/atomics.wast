;; Narrow atomics work on the enclosing int and must leave its other bytes alone, also while
;; another thread changes them. A shared memory's reserve beyond its size is out of bounds.
(module $Mem (memory (export "memory") 1 40 shared))
(register "mem" $Mem)

(module $Main
  (memory (import "mem" "memory") 1 40 shared)
  (func (export "word") (param i32) (result i32) (i32.atomic.load (local.get 0)))
  (func (export "far") (param i32) (result i32) (i32.load offset=32 (local.get 0)))
  (func (export "last") (result i64) (i64.load (i32.const 0x1fff8)))
  (func (export "swap8") (param i32 i32 i32) (result i32)
    (i32.atomic.rmw8.cmpxchg_u (local.get 0) (local.get 1) (local.get 2)))
  (func (export "sub32") (result i64) (i64.atomic.rmw32.sub_u (i32.const 32) (i64.const 1)))
  (func (export "wait") (param i32 i64) (result i32)
    (memory.atomic.wait32 (i32.const 48) (local.get 0) (local.get 1))))

(assert_return (invoke "swap8" (i32.const 19) (i32.const 0x100) (i32.const 0x1ff)) (i32.const 0))
(assert_return (invoke "swap8" (i32.const 19) (i32.const 0) (i32.const 1)) (i32.const 255))
(assert_return (invoke "word" (i32.const 16)) (i32.const 0xff000000))
(assert_return (invoke "sub32") (i64.const 0))
(assert_return (invoke "sub32") (i64.const 0xffffffff))
(assert_return (invoke "word" (i32.const 36)) (i32.const 0))
(assert_return (invoke "wait" (i32.const 1) (i64.const -1)) (i32.const 1))
(assert_return (invoke "wait" (i32.const 0) (i64.const 1000)) (i32.const 2))
(assert_trap (invoke "word" (i32.const 2)) "unaligned atomic")
(assert_trap (invoke "word" (i32.const 65536)) "out of bounds memory access")
(assert_trap (invoke "far" (i32.const -16)) "out of bounds memory access")
(assert_trap (invoke "far" (i32.const 0x7ffffff0)) "out of bounds memory access")
(assert_trap (invoke "far" (i32.const 65501)) "out of bounds memory access")
(assert_trap (invoke "last") "out of bounds memory access")

(thread $Low (shared (module $Mem))
  (register "mem" $Mem)
  (module
    (memory (import "mem" "memory") 1 40 shared)
    (func (export "run") (local $i i32)
      (loop $next
        (drop (i32.atomic.rmw16.add_u (i32.const 0) (i32.const 1)))
        (br_if $next
          (i32.ne (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 70000))))
      (drop (memory.grow (i32.const 1)))
      (i64.store (i32.const 0x1fff8) (i64.const 42))
      (i32.atomic.store (i32.const 8) (i32.const 1))
      (drop (memory.atomic.notify (i32.const 8) (i32.const 1)))))
  (invoke "run"))

(thread $High (shared (module $Mem))
  (register "mem" $Mem)
  (module
    (memory (import "mem" "memory") 1 40 shared)
    (func (export "run") (result i64) (local $i i32)
      (loop $next
        (drop (i32.atomic.rmw8.sub_u (i32.const 3) (i32.const 1)))
        (br_if $next
          (i32.ne (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 70000))))
      (drop (memory.atomic.wait32 (i32.const 8) (i32.const 0) (i64.const -1)))
      (i64.load (i32.const 0x1fff8))))
  (assert_return (invoke "run") (i64.const 42)))

(wait $Low)
(wait $High)
(assert_return (invoke $Main "word" (i32.const 0)) (i32.const 0x90001170))
(assert_return (invoke $Main "last") (i64.const 42))

;; A memory that is not shared has atomics too, but no waiting.
(module
  (memory $wide i64 1)
  (func (export "add") (param i64) (result i64)
    (atomic.fence)
    (i64.atomic.rmw8.add_u offset=8 (local.get 0) (i64.const 0x1ff)))
  (func (export "notify") (result i32) (memory.atomic.notify (i64.const 0) (i32.const 1)))
  (func (export "wait") (result i32)
    (memory.atomic.wait64 (i64.const 0) (i64.const 1) (i64.const 0))))
(assert_return (invoke "add" (i64.const 1)) (i64.const 0))
(assert_return (invoke "add" (i64.const 1)) (i64.const 255))
(assert_trap (invoke "add" (i64.const -8)) "out of bounds memory access")
(assert_trap (invoke "add" (i64.const 0x100000000)) "out of bounds memory access")
(assert_return (invoke "notify") (i32.const 0))
(assert_trap (invoke "wait") "expected shared memory")

(assert_invalid (module (memory 1 shared)) "shared memory must have maximum")
(assert_invalid
  (module (memory 1) (func (drop (i32.atomic.load align=2 (i32.const 0)))))
  "alignment must be natural")
(assert_unlinkable (module (memory (import "mem" "memory") 1 40)) "incompatible import type")
(assert_unlinkable
  (module (memory (import "spectest" "memory") 1 2 shared))
  "incompatible import type")
