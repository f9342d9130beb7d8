;; What is known of a vector's lanes holds only on the paths that computed them.
(module
  ;; A tail call of the function itself gives the parameter new lanes.
  (func $double (export "double") (param $v v128) (param $n i32) (result v128)
    (if (i32.eqz (local.get $n)) (then (return (local.get $v))))
    (return_call $double
      (i16x8.add (local.get $v) (local.get $v)) (i32.sub (local.get $n) (i32.const 1))))

  ;; Each arm of the select packs the same lanes.
  (func (export "select") (param $v v128) (param $c i32) (result v128)
    (local.set $v (i8x16.neg (local.get $v)))
    (select (local.get $v) (local.get $v) (local.get $c)))

  ;; So does each way out of the table.
  (func (export "table") (param $v v128) (param $c i32) (result v128)
    (block (result v128)
      (block (result v128) (br_table 0 1 (i16x8.neg (local.get $v)) (local.get $c)))
      (v128.not))))

(assert_return (invoke "double" (v128.const i16x8 1 2 3 4 5 6 7 -8) (i32.const 3))
  (v128.const i16x8 8 16 24 32 40 48 56 -64))
(assert_return (invoke "select" (v128.const i64x2 1 2) (i32.const 0)) (v128.const i64x2 255 254))
(assert_return (invoke "select" (v128.const i64x2 1 2) (i32.const 1)) (v128.const i64x2 255 254))
(assert_return (invoke "table" (v128.const i64x2 1 2) (i32.const 0)) (v128.const i64x2 -65536 -65535))
(assert_return (invoke "table" (v128.const i64x2 1 2) (i32.const 1)) (v128.const i64x2 65535 65534))
