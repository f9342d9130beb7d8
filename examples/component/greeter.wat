;; A component for the world of greeter.wit.
(component
  (import "example:greeter/log@1.0.0" (instance $log
    (export "write" (func (param "line" string)))))

  ;; The memory comes first, because lowering the import needs it. A name always goes to 23, right
  ;; after "Hello, ", and the result to 0.
  (core module $memory
    (memory (export "memory") 1)
    (data (i32.const 16) "Hello, ")
    (func (export "realloc") (param i32 i32 i32) (param $size i32) (result i32)
      (if (i32.gt_u (local.get $size) (i32.const 60000))
        (then (drop (memory.grow (i32.add (i32.shr_u (local.get $size) (i32.const 16)) (i32.const 1))))))
      (i32.const 23)))
  (core instance $memory (instantiate $memory))
  (core func $write (canon lower (func $log "write") (memory (core memory $memory "memory"))))

  (core module $main
    (import "env" "memory" (memory 1))
    (import "env" "write" (func $write (param i32 i32)))
    (func $refuse (param $problem i32) (result i32)
      (i32.store (i32.const 0) (i32.const 1))
      (i32.store (i32.const 4) (local.get $problem))
      (i32.const 0))
    (func (export "greet") (param $name i32) (param $length i32) (result i32)
      (if (i32.eqz (local.get $length)) (then (return (call $refuse (i32.const 0)))))
      (if (i32.gt_u (local.get $length) (i32.const 100)) (then (return (call $refuse (i32.const 1)))))
      (call $write (local.get $name) (local.get $length))
      (i32.store (i32.const 0) (i32.const 0))
      (i32.store (i32.const 4) (i32.const 16))
      (i32.store (i32.const 8) (i32.add (local.get $length) (i32.const 7)))
      (i32.const 0)))
  (core instance $main (instantiate $main
    (with "env" (instance (export "memory" (memory $memory "memory")) (export "write" (func $write))))))

  (type $problem (enum "empty" "too-long"))
  (func $greet (param "name" string) (result (result string (error $problem)))
    (canon lift (core func $main "greet")
      (memory (core memory $memory "memory")) (realloc (core func $memory "realloc"))))
  (instance $greetings (export "problem" (type $problem)) (export "greet" (func $greet)))
  (export "example:greeter/greetings@1.0.0" (instance $greetings)))
