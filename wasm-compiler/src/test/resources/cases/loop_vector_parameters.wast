;; A branch to a loop must not overwrite a vector parameter that is still in use.
(module
  (func (export "not_taken") (result i64)
    (v128.const i64x2 1 2)
    (loop (param v128) (result v128)
      (v128.const i64x2 7 8)
      (br_if 0 (i32.const 0))
      (drop))
    (i64x2.extract_lane 0))

  (func (export "swap_halves") (param $turns i32) (result v128)
    (v128.const i64x2 1 2)
    (loop (param v128) (result v128)
      (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (v128.const i64x2 0 0))
      (br_if 0 (local.tee $turns (i32.sub (local.get $turns) (i32.const 1)))))))

(assert_return (invoke "not_taken") (i64.const 1))
(assert_return (invoke "swap_halves" (i32.const 1)) (v128.const i64x2 2 1))
(assert_return (invoke "swap_halves" (i32.const 2)) (v128.const i64x2 1 2))
