(module
  ;; The steps that the Collatz sequence takes from $n to 1. From 0 it never gets there.
  (func (export "steps") (param $n i64) (result i32)
    (local $steps i32)
    (loop $next
      (if (i64.eq (local.get $n) (i64.const 1))
        (then (return (local.get $steps))))
      (local.set $n
        (select
          (i64.add (i64.mul (local.get $n) (i64.const 3)) (i64.const 1))
          (i64.shr_u (local.get $n) (i64.const 1))
          (i32.wrap_i64 (i64.and (local.get $n) (i64.const 1)))))
      (local.set $steps (i32.add (local.get $steps) (i32.const 1)))
      (br $next))
    (unreachable)))
