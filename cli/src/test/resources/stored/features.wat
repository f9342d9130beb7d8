;; The source of features-1.jar: some of each kind of instruction that calls the runtime.
(module
  (type $unary (func (param i32) (result i32)))
  (type $cell (struct (field (mut i32)) (field anyref)))
  (type $ints (array (mut i32)))
  (import "env" "twice" (func $twice (type $unary)))
  (tag $tag (param i32))
  (memory (export "memory") 1)
  (table $table funcref (elem $next $twice))
  (global $total (mut i32) (i32.const 0))
  (data $digits "\01\02\03\04")

  (func $next (type $unary) (i32.add (local.get 0) (i32.const 1)))
  (func $forward (type $unary) (return_call_indirect (type $unary) (local.get 0) (i32.const 0)))

  (func (export "numbers") (param i32 f32) (result f64)
    (f64.add
      (f64.convert_i64_u (i64.div_s (i64.extend_i32_s (local.get 0)) (i64.const 2)))
      (f64.convert_i32_s (i32.trunc_f32_u (f32.mul (f32.convert_i32_u (local.get 0)) (local.get 1))))))

  (func (export "bytes") (param i32) (result i32)
    (memory.fill (i32.const 0) (local.get 0) (i32.const 2))
    (memory.init $digits (i32.const 8) (i32.const 0) (i32.const 4))
    (memory.copy (i32.const 2) (i32.const 8) (i32.const 4))
    (global.set $total (memory.grow (i32.const 1)))
    (i32.add (global.get $total) (i32.add (i32.load16_u (i32.const 0)) (i32.load8_u (i32.const 5)))))

  (func $calls (export "calls") (param i32) (result i32)
    (if (i32.lt_s (local.get 0) (i32.const 0)) (then unreachable))
    (i32.add
      (call_indirect (type $unary) (local.get 0) (i32.const 1))
      (i32.add (call $forward (local.get 0)) (call_ref $unary (local.get 0) (ref.func $next)))))

  (func (export "objects") (param i32) (result i32)
    (local $cell (ref $cell))
    (local $ints (ref $ints))
    (local.set $ints (array.new $ints (local.get 0) (i32.const 7)))
    (local.set $cell (struct.new $cell (local.get 0) (local.get $ints)))
    (i32.add
      (i32.add (struct.get $cell 0 (local.get $cell)) (array.len (local.get $ints)))
      (array.get $ints (ref.cast (ref $ints) (struct.get $cell 1 (local.get $cell))) (i31.get_u (ref.i31 (i32.const 3))))))

  (func (export "exceptions") (param i32) (result i32)
    (block $caught (result i32)
      (try_table (catch $tag $caught) (throw $tag (call $next (local.get 0))))
      (unreachable)))

  (func (export "vectors") (param v128) (result v128) (i64x2.add (local.get 0) (local.get 0)))
  (func (export "pair") (param externref i64) (result i64 externref) (local.get 1) (local.get 0))
  (func (export "spin") (loop (br 0))))
