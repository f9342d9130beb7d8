;; A vector load whose lanes nothing uses is only a check, so no array index backs that up. Here
;; address plus offset overflows an int.
(module
  (memory 4)
  (func (export "alone") (param i32) (drop (v128.load offset=0x7fff_ffc0 (local.get 0))))
  (func (export "after_a_load") (param i32)
    (drop (i32.load (local.get 0)))
    (drop (v128.load offset=0x7fff_ffc0 (local.get 0)))
    (i32.store (local.get 0) (i32.const -1)))
  (func (export "grow") (drop (memory.grow (i32.const 1))))
  (func (export "load") (param i32) (result i32) (i32.load (local.get 0))))

(assert_trap (invoke "alone" (i32.const 0x7fff_ffff)) "out of bounds memory access")
;; Now the array has spare capacity past the five pages.
(invoke "grow")
(assert_trap (invoke "alone" (i32.const 0x5_1000)) "out of bounds memory access")
(assert_trap (invoke "after_a_load" (i32.const 0x5_1000)) "out of bounds memory access")
(invoke "grow")
(assert_return (invoke "load" (i32.const 0x5_1000)) (i32.const 0))
