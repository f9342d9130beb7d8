;; Hot loops of plain accesses. The benchmark also runs them with the memory's comment made a word.
(module
  (memory 16 1024 (;shared;))

  ;; Reads and writes each word in order.
  (func $stream (param $end i32) (param $sum i32) (result i32) (local $at i32)
    (loop $next
      (local.set $sum (i32.add (local.get $sum) (i32.load offset=1024 (local.get $at))))
      (i32.store offset=1024 (local.get $at) (i32.xor (local.get $sum) (local.get $at)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end))))
    (local.get $sum))

  ;; Counts hashes of bytes in a table, as a compressor does.
  (func $scatter (param $end i32) (param $sum i32) (result i32) (local $at i32) (local $slot i32)
    (loop $next
      (local.set $slot
        (i32.shl
          (i32.shr_u
            (i32.mul (i32.add (i32.load8_u (local.get $at)) (local.get $at)) (i32.const 0x9e3779b1))
            (i32.const 20))
          (i32.const 2)))
      (i32.store offset=65536 (local.get $slot)
        (local.tee $sum (i32.add (i32.load offset=65536 (local.get $slot)) (local.get $at))))
      (i32.store8 (local.get $at) (local.get $sum))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 1))) (local.get $end))))
    (local.get $sum))

  ;; Follows a list, and updates a field of each node.
  (func $chase (param $node i32) (param $sum i32) (result i32)
    (loop $next
      (local.set $sum (i32.add (local.get $sum) (i32.load offset=4 (local.get $node))))
      (i64.store offset=8 (local.get $node)
        (i64.add (i64.load offset=8 (local.get $node)) (i64.extend_i32_u (local.get $sum))))
      (br_if $next (local.tee $node (i32.load (local.get $node)))))
    (local.get $sum))

  (func (export "stream") (result i32) (local $round i32) (local $sum i32)
    (loop $again
      (local.set $sum (call $stream (i32.const 65536) (i32.add (local.get $sum) (local.get $round))))
      (br_if $again
        (i32.ne (local.tee $round (i32.add (local.get $round) (i32.const 1))) (i32.const 100_000))))
    (local.get $sum))

  (func (export "scatter") (result i32) (local $round i32) (local $sum i32)
    (loop $again
      (local.set $sum (call $scatter (i32.const 16384) (local.get $sum)))
      (br_if $again
        (i32.ne (local.tee $round (i32.add (local.get $round) (i32.const 1))) (i32.const 40_000))))
    (local.get $sum))

  (func (export "chase") (result i32) (local $round i32) (local $sum i32) (local $node i32)
    (loop $link
      (local.set $node (i32.add (local.get $node) (i32.const 16)))
      (i32.store (local.get $node) (i32.sub (local.get $node) (i32.const 16)))
      (i32.store offset=4 (local.get $node) (i32.mul (local.get $node) (local.get $node)))
      (br_if $link (i32.lt_u (local.get $node) (i32.const 16384))))
    (loop $again
      (local.set $sum (call $chase (local.get $node) (local.get $sum)))
      (br_if $again
        (i32.ne (local.tee $round (i32.add (local.get $round) (i32.const 1))) (i32.const 600_001))))
    (local.get $sum)))
