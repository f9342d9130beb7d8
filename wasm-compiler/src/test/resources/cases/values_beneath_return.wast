;; Values that a return or a branch leaves on the stack are gone. A function that calls itself with
;; return_call must not evaluate them on its next turn, where their address is another number.
(module
  (memory 1)
  (func $by-return (export "return") (param $total i32) (param $turns i32) (param $at i32) (result i32)
    (local $spare i32)
    (if (local.get $turns)
      (then
        (return_call $by-return
          (i32.add (local.get $total) (i32.const 1000000))
          (i32.sub (local.get $turns) (i32.const 1))
          (local.get $at))))
    (v128.load (local.get $at))
    (local.get $spare)
    (return (local.get $total)))
  (func $by-call (export "call") (param $total i32) (param $turns i32) (param $at i32) (result i32)
    (local $spare i32)
    (if (i32.eqz (local.get $turns)) (then (return (local.get $total))))
    (v128.load (local.get $at))
    (local.get $spare)
    (return_call $by-call
      (i32.add (local.get $total) (i32.const 1000000))
      (i32.sub (local.get $turns) (i32.const 1))
      (local.get $at))))
(assert_return (invoke "return" (i32.const 0) (i32.const 3) (i32.const 16)) (i32.const 3000000))
(assert_return (invoke "call" (i32.const 0) (i32.const 3) (i32.const 16)) (i32.const 3000000))
