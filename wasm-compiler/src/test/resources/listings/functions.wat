(module
  (memory 1)
  (table 1 funcref)

  ;; A counted loop over memory.
  (func $sum (param $at i32) (param $end i32) (result i32) (local $total i32)
    (loop $again
      (local.set $total (i32.add (local.get $total) (i32.load (local.get $at))))
      (br_if $again (i32.ne (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end))))
    (local.get $total))

  ;; The first load checks for all four accesses.
  (func $swap (param $pair i32) (local $first i32)
    (local.set $first (i32.load (local.get $pair)))
    (i32.store (local.get $pair) (i32.load offset=4 (local.get $pair)))
    (i32.store offset=4 (local.get $pair) (local.get $first)))

  ;; What is known survives a call, a join and a loop. No check moves ahead of the store.
  (func $fields (param $object i32) (param $index i32) (result i32)
    (i32.store offset=8 (local.get $object) (i32.const 0))
    (if (i32.load offset=12 (local.get $object)) (then (call $swap (local.get $object))))
    (loop $wait (br_if $wait (i32.load8_u offset=3 (local.get $object))))
    (if (i32.ge_u (local.get $index) (i32.const 100)) (then (unreachable)))
    (i32.load offset=1024 (i32.shl (local.get $index) (i32.const 2))))

  ;; A loop that cannot be counted, with a call through the table.
  (func $dispatch (param $state i32)
    (loop $next
      (br_if $next (local.tee $state (call_indirect (result i32) (local.get $state))))))

  ;; Only the two lanes that are stored are loaded and computed, and the sum needs no saturation.
  (func $average (param $at i32) (local $wide v128)
    (local.set $wide (i16x8.extend_low_i8x16_u (v128.load (local.get $at))))
    (local.set $wide (i16x8.avgr_u (local.get $wide) (v128.load8x8_u offset=16 (local.get $at))))
    (v128.store16_lane 0 (local.get $at) (i8x16.narrow_i16x8_u (local.get $wide) (local.get $wide)))))
