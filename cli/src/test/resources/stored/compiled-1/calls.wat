;; Each shape of call, with tables, globals and exceptions. It imports from "provider".
(module
  (type $unary (func (param i32) (result i32)))
  (type $mixed (func (param externref i32) (result i32)))
  (type $mixedRef (func (param i32 funcref) (result funcref)))
  (type $many (func (param i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 externref) (result i32 i64 externref)))
  (import "provider" "twice" (func $twice (type $unary)))
  (import "provider" "counter" (global $imported (mut i32)))
  (import "provider" "tag" (tag $foreign (param i32)))
  (import "provider" "raise" (func $raise (param i32)))
  (tag $full (param i64 funcref))
  (tag $empty)
  (table $first 24 funcref)
  (table $second 2 4 funcref)
  (table $wide i64 1 funcref)
  (elem (table $first) (i32.const 0) func $sum0 $sum1 $sum2 $sum3 $sum4 $sum5 $sum6 $sum7 $sum8 $sum9 $sum10 $sum11 $sum12)
  (elem (table $first) (i32.const 13) func $mixed $mixedRef $many $twice $even $odd)
  (elem (table $wide) (i64.const 0) func $twice)
  (elem $spare func $twice $even)
  (global $vector (mut v128) (v128.const i64x2 1 2))
  (global $reference (mut funcref) (ref.null func))
  (global $exported (export "exported") (mut i64) (i64.const 5))
  (global $i32_0 (mut i32) (i32.const 0))
  (global $i32_1 (mut i32) (i32.const 1))
  (global $i32_2 (mut i32) (i32.const 2))
  (global $i32_3 (mut i32) (i32.const 3))
  (global $i32_4 (mut i32) (i32.const 4))
  (global $i32_5 (mut i32) (i32.const 5))
  (global $i32_6 (mut i32) (i32.const 6))
  (global $i32_7 (mut i32) (i32.const 7))
  (global $i32_8 (mut i32) (i32.const 8))
  (global $i64_0 (mut i64) (i64.const 0))
  (global $i64_1 (mut i64) (i64.const 1))
  (global $i64_2 (mut i64) (i64.const 2))
  (global $i64_3 (mut i64) (i64.const 3))
  (global $i64_4 (mut i64) (i64.const 4))
  (global $i64_5 (mut i64) (i64.const 5))
  (global $i64_6 (mut i64) (i64.const 6))
  (global $i64_7 (mut i64) (i64.const 7))
  (global $i64_8 (mut i64) (i64.const 8))

  (func $sum0 (result i64)
    i64.const 1)
  (func $sum1 (param i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add)
  (func $sum2 (param i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add)
  (func $sum3 (param i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add)
  (func $sum4 (param i64 i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add
    i64.const 10 i64.mul local.get 3 i64.add)
  (func $sum5 (param i64 i64 i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add
    i64.const 10 i64.mul local.get 3 i64.add
    i64.const 10 i64.mul local.get 4 i64.add)
  (func $sum6 (param i64 i64 i64 i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add
    i64.const 10 i64.mul local.get 3 i64.add
    i64.const 10 i64.mul local.get 4 i64.add
    i64.const 10 i64.mul local.get 5 i64.add)
  (func $sum7 (param i64 i64 i64 i64 i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add
    i64.const 10 i64.mul local.get 3 i64.add
    i64.const 10 i64.mul local.get 4 i64.add
    i64.const 10 i64.mul local.get 5 i64.add
    i64.const 10 i64.mul local.get 6 i64.add)
  (func $sum8 (param i64 i64 i64 i64 i64 i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add
    i64.const 10 i64.mul local.get 3 i64.add
    i64.const 10 i64.mul local.get 4 i64.add
    i64.const 10 i64.mul local.get 5 i64.add
    i64.const 10 i64.mul local.get 6 i64.add
    i64.const 10 i64.mul local.get 7 i64.add)
  (func $sum9 (param i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add
    i64.const 10 i64.mul local.get 3 i64.add
    i64.const 10 i64.mul local.get 4 i64.add
    i64.const 10 i64.mul local.get 5 i64.add
    i64.const 10 i64.mul local.get 6 i64.add
    i64.const 10 i64.mul local.get 7 i64.add
    i64.const 10 i64.mul local.get 8 i64.add)
  (func $sum10 (param i64 i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add
    i64.const 10 i64.mul local.get 3 i64.add
    i64.const 10 i64.mul local.get 4 i64.add
    i64.const 10 i64.mul local.get 5 i64.add
    i64.const 10 i64.mul local.get 6 i64.add
    i64.const 10 i64.mul local.get 7 i64.add
    i64.const 10 i64.mul local.get 8 i64.add
    i64.const 10 i64.mul local.get 9 i64.add)
  (func $sum11 (param i64 i64 i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add
    i64.const 10 i64.mul local.get 3 i64.add
    i64.const 10 i64.mul local.get 4 i64.add
    i64.const 10 i64.mul local.get 5 i64.add
    i64.const 10 i64.mul local.get 6 i64.add
    i64.const 10 i64.mul local.get 7 i64.add
    i64.const 10 i64.mul local.get 8 i64.add
    i64.const 10 i64.mul local.get 9 i64.add
    i64.const 10 i64.mul local.get 10 i64.add)
  (func $sum12 (param i64 i64 i64 i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64)
    i64.const 1
    i64.const 10 i64.mul local.get 0 i64.add
    i64.const 10 i64.mul local.get 1 i64.add
    i64.const 10 i64.mul local.get 2 i64.add
    i64.const 10 i64.mul local.get 3 i64.add
    i64.const 10 i64.mul local.get 4 i64.add
    i64.const 10 i64.mul local.get 5 i64.add
    i64.const 10 i64.mul local.get 6 i64.add
    i64.const 10 i64.mul local.get 7 i64.add
    i64.const 10 i64.mul local.get 8 i64.add
    i64.const 10 i64.mul local.get 9 i64.add
    i64.const 10 i64.mul local.get 10 i64.add
    i64.const 10 i64.mul local.get 11 i64.add)
  (func (export "arities") (param i64) (result i64 i64 i64 i64 i64 i64 i64 i64 i64 i64 i64 i64 i64)
    i32.const 0 call_indirect (result i64)
    local.get 0 i32.const 1 call_indirect (param i64) (result i64)
    local.get 0 i64.const 1 i32.const 2 call_indirect (param i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i32.const 3 call_indirect (param i64 i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i64.const 3 i32.const 4 call_indirect (param i64 i64 i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i64.const 3 i64.const 4 i32.const 5 call_indirect (param i64 i64 i64 i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i64.const 3 i64.const 4 i64.const 5 i32.const 6 call_indirect (param i64 i64 i64 i64 i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i64.const 3 i64.const 4 i64.const 5 i64.const 6 i32.const 7 call_indirect (param i64 i64 i64 i64 i64 i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i64.const 3 i64.const 4 i64.const 5 i64.const 6 i64.const 7 i32.const 8 call_indirect (param i64 i64 i64 i64 i64 i64 i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i64.const 3 i64.const 4 i64.const 5 i64.const 6 i64.const 7 i64.const 8 i32.const 9 call_indirect (param i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i64.const 3 i64.const 4 i64.const 5 i64.const 6 i64.const 7 i64.const 8 i64.const 9 i32.const 10 call_indirect (param i64 i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i64.const 3 i64.const 4 i64.const 5 i64.const 6 i64.const 7 i64.const 8 i64.const 9 i64.const 0 i32.const 11 call_indirect (param i64 i64 i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64)
    local.get 0 i64.const 1 i64.const 2 i64.const 3 i64.const 4 i64.const 5 i64.const 6 i64.const 7 i64.const 8 i64.const 9 i64.const 0 i64.const 1 i32.const 12 call_indirect (param i64 i64 i64 i64 i64 i64 i64 i64 i64 i64 i64 i64) (result i64))

  (func $mixed (type $mixed) (i32.add (ref.is_null (local.get 0)) (local.get 1)))
  (func $mixedRef (type $mixedRef) (select (result funcref) (local.get 1) (ref.null func) (local.get 0)))
  (func $many (type $many) (local.get 0) (i64.extend_i32_u (local.get 32)) (local.get 33))
  (func (export "shapes") (param i32) (result i32 i32 i32 i64 i32)
    (call_indirect (type $mixed) (ref.null extern) (local.get 0) (i32.const 13))
    (ref.is_null (call_indirect (type $mixedRef) (local.get 0) (ref.func $twice) (i32.const 14)))
    local.get 0 i32.const 1 i32.const 2 i32.const 3 i32.const 4 i32.const 5 i32.const 6 i32.const 7 i32.const 8 i32.const 9 i32.const 10 i32.const 11 i32.const 12 i32.const 13 i32.const 14 i32.const 15 i32.const 16 i32.const 17 i32.const 18 i32.const 19 i32.const 20 i32.const 21 i32.const 22 i32.const 23 i32.const 24 i32.const 25 i32.const 26 i32.const 27 i32.const 28 i32.const 29 i32.const 30 i32.const 31 i32.const 32
    ref.null extern i32.const 15 call_indirect (type $many)
    ref.is_null)

  (func (export "indirect") (param i32 i32) (result i32) (call_indirect (type $unary) (local.get 0) (local.get 1)))
  (func (export "imported") (param i32) (result i32 i32 i32)
    (call $twice (local.get 0))
    (call_ref $unary (local.get 0) (ref.func $twice))
    (call_indirect $wide (type $unary) (local.get 0) (i64.const 0)))
  (func (export "nullCall") (result i32) (call_ref $unary (i32.const 0) (ref.null $unary)))

  (func $even (export "even") (type $unary)
    (if (i32.eqz (local.get 0)) (then (return_call $twice (i32.const 21))))
    (return_call $odd (i32.sub (local.get 0) (i32.const 1))))
  (func $odd (type $unary)
    (if (i32.eqz (local.get 0)) (then (return (i32.const -1))))
    (return_call_indirect (type $unary) (i32.sub (local.get 0) (i32.const 1)) (i32.const 17)))

  (func (export "tables") (param i32) (result i32 i32 i32 i32 i32)
    (table.grow $second (ref.null func) (i32.const 1))
    (table.size $second)
    (table.init $second $spare (i32.const 0) (i32.const 0) (i32.const 2))
    (table.fill $second (i32.const 1) (ref.null func) (i32.const 1))
    (table.set $second (local.get 0) (table.get $second (i32.const 0)))
    (table.copy $first $second (i32.const 20) (i32.const 0) (i32.const 3))
    (ref.is_null (table.get $first (i32.const 21)))
    (call_indirect $second (type $unary) (i32.const 4) (local.get 0))
    (call_indirect $first (type $unary) (i32.const 5) (i32.const 22)))
  (func (export "drop") (elem.drop $spare))

  (func (export "globals") (param i32) (result i32 i64 i64 i32)
    (global.set $imported (i32.add (global.get $imported) (local.get 0)))
    (global.set $exported (i64.mul (global.get $exported) (i64.const 3)))
    (global.set $vector (i64x2.add (global.get $vector) (global.get $vector)))
    (global.get $imported)
    (global.get $exported)
    (i64x2.extract_lane 1 (global.get $vector))
    (ref.is_null (global.get $reference))
    (global.set $reference (ref.func $twice)))
  (func (export "i32.fields") (param i32) (result i32 i32 i32 i32 i32 i32 i32 i32 i32)
    (global.set $i32_0 (i32.add (global.get $i32_0) (local.get 0)))
    (global.set $i32_1 (i32.add (global.get $i32_1) (local.get 0)))
    (global.set $i32_2 (i32.add (global.get $i32_2) (local.get 0)))
    (global.set $i32_3 (i32.add (global.get $i32_3) (local.get 0)))
    (global.set $i32_4 (i32.add (global.get $i32_4) (local.get 0)))
    (global.set $i32_5 (i32.add (global.get $i32_5) (local.get 0)))
    (global.set $i32_6 (i32.add (global.get $i32_6) (local.get 0)))
    (global.set $i32_7 (i32.add (global.get $i32_7) (local.get 0)))
    (global.set $i32_8 (i32.add (global.get $i32_8) (local.get 0)))
    (global.get $i32_0)
    (global.get $i32_1)
    (global.get $i32_2)
    (global.get $i32_3)
    (global.get $i32_4)
    (global.get $i32_5)
    (global.get $i32_6)
    (global.get $i32_7)
    (global.get $i32_8))
  (func (export "i64.fields") (param i64) (result i64 i64 i64 i64 i64 i64 i64 i64 i64)
    (global.set $i64_0 (i64.add (global.get $i64_0) (local.get 0)))
    (global.set $i64_1 (i64.add (global.get $i64_1) (local.get 0)))
    (global.set $i64_2 (i64.add (global.get $i64_2) (local.get 0)))
    (global.set $i64_3 (i64.add (global.get $i64_3) (local.get 0)))
    (global.set $i64_4 (i64.add (global.get $i64_4) (local.get 0)))
    (global.set $i64_5 (i64.add (global.get $i64_5) (local.get 0)))
    (global.set $i64_6 (i64.add (global.get $i64_6) (local.get 0)))
    (global.set $i64_7 (i64.add (global.get $i64_7) (local.get 0)))
    (global.set $i64_8 (i64.add (global.get $i64_8) (local.get 0)))
    (global.get $i64_0)
    (global.get $i64_1)
    (global.get $i64_2)
    (global.get $i64_3)
    (global.get $i64_4)
    (global.get $i64_5)
    (global.get $i64_6)
    (global.get $i64_7)
    (global.get $i64_8))

  (func $throw (param i32)
    (block (block (block (block (br_table 0 1 2 3 (local.get 0)))
      (throw $full (i64.const 77) (ref.func $twice)))
      (throw $empty))
      (call $raise (i32.const 8))))
  (func (export "catch") (param i32) (result i64)
    (block $other
      (block $caught (result i64 funcref)
        (block $foreign (result i32)
          (try_table (catch $full $caught) (catch $foreign $foreign) (catch_all $other)
            (throw_ref
              (block $held (result exnref)
                (try_table (catch_all_ref $held) (call $throw (local.get 0)))
                (ref.null exn))))
          (unreachable))
        (return (i64.extend_i32_u)))
      (return (i64.add (i64.extend_i32_u (ref.is_null)))))
    (i64.const -1))

  ;; As Go writes a function. An argument other than zero resumes it, in a class of its own.
  (func (export "resume") (param i32) (result i32)
    (local $total i32)
    (loop $dispatch
      (block (block (block (br_table 0 1 2 (local.get 0)))
        (local.set $total (i32.const 100)))
        (local.set $total (i32.add (local.get $total) (i32.const 20)))
        (local.set 0 (i32.const 2))
        (br $dispatch)))
    (i32.add (local.get $total) (i32.const 3)))

  (func $boom (export "unreachable") (unreachable))
  (func $deep (export "recurse") (result i32) (i32.add (call $deep) (i32.const 1)))
  (func (export "count") (param i32) (result i32)
    (local $total i32)
    (loop $again
      (local.set $total (i32.add (local.get $total) (call $mixed (ref.null extern) (local.get 0))))
      (br_if $again (local.tee 0 (i32.sub (local.get 0) (i32.const 1)))))
    (local.get $total)))
