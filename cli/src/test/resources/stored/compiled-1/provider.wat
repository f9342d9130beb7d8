;; What calls.wat imports.
(module
  (global (export "counter") (mut i32) (i32.const 100))
  (tag $tag (export "tag") (param i32))
  (func (export "twice") (param i32) (result i32) (i32.shl (local.get 0) (i32.const 1)))
  (func (export "raise") (param i32) (throw $tag (local.get 0))))
