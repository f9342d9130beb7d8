;; WAT as release 0.1 reads it, with something of each feature. Also a seed for fuzzing.
(module $sample
  (@custom "note" (after func) "kept")
  (rec
    (type $node (sub (struct (field $value (mut i16)) (field $next (ref null $node)))))
    (type $leaf (sub final $node (struct (field (mut i16) (ref null $node) f64)))))
  (type $bytes (array (mut i8)))
  (type $unary (func (param i32) (result i32)))
  (memory $small 1 2)
  (memory $wide i64 1)
  (table $functions 2 (ref $unary) (ref.func $double))
  (tag $failure (param i32))
  (global $total (mut i64) (i64.add (i64.const 0x10) (i64.const 1_000)))
  (elem (table $functions) (i32.const 1) (ref $unary) (ref.func $count))
  (data (memory $wide) (i64.const 8) "\01\02\u{e9}")
  (data $late "cairn")

  (func $double (type $unary) (i32.shl (local.get 0) (i32.const 1)))

  (func $count (type $unary) (param $n i32) (result i32)
    (if (result i32) (i32.eqz (local.get $n))
      (then (i32.const 7))
      (else (return_call $count (i32.sub (local.get $n) (i32.const 1))))))

  (func (export "calls") (result i32)
    (call_ref $unary
      (call_indirect $functions (type $unary) (i32.const 50) (i32.const 1))
      (table.get $functions (i32.const 0))))

  (func (export "objects") (result i32) (local $list (ref $node))
    (local.set $list (struct.new $leaf (i32.const -2) (ref.null none) (f64.const 0x1.8p1)))
    (block $is-leaf (result (ref $leaf))
      (br_on_cast $is-leaf (ref $node) (ref $leaf) (local.get $list))
      (return (i31.get_s (ref.i31 (i32.const -1)))))
    struct.get_s $node $value
    (array.get_u $bytes (array.new_data $bytes $late (i32.const 0) (i32.const 5)) (i32.const 1))
    i32.add)

  (func (export "exceptions") (result i32)
    (block $caught (result i32 exnref)
      (try_table (catch_ref $failure $caught)
        (try (do (throw $failure (i32.const 3))) (catch_all (rethrow 0))))
      unreachable)
    drop)

  (func (export "vectors") (result i32)
    (v128.store offset=16 align=4 (i32.const 0) (i32x4.splat (i32.load8_u $wide (i64.const 9))))
    (i32x4.extract_lane 3
      (i32x4.mul (v128.load (i32.const 16)) (v128.const i32x4 1 2 3 4))))

  (func (export "control") (result i32) (local $i i32) (local $x f32)
    loop $again
      block $odd
        block $even
          (br_table $even $odd (i32.and (local.get $i) (i32.const 1)))
        end $even
        (global.set $total (i64.add (global.get $total) (i64.extend_i32_s (local.get $i))))
        (local.set $x (select (f32.const 1.5e0) (f32.const nan:0x1) (i32.const 1)))
      end
      (@metadata.code.branch_hint "\01")
      (br_if $again (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 9)))
    end
    (memory.fill (i32.const 0) (i32.const 0) (memory.grow (i32.const 1)))
    (i32.add (i32.wrap_i64 (global.get $total)) (i32.trunc_sat_f32_s (local.get $x)))))
