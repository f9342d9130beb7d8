;; Prints the SHA-256 digest of each file named, or of standard input, as sha256sum does.
;;
;;   cairn run examples/sha256sum.wat --dir-ro . -- LICENSE pom.xml
;;
;; Names are relative to the first granted directory, and cannot lead out of it.
(module $sha256sum
  (import "wasi_snapshot_preview1" "args_sizes_get"
    (func $args_sizes_get (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "args_get"
    (func $args_get (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_open"
    (func $path_open (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_read"
    (func $fd_read (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_write"
    (func $fd_write (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_close" (func $fd_close (param i32) (result i32)))
  (import "wasi_snapshot_preview1" "proc_exit" (func $proc_exit (param i32)))

  ;;      0  one iovec, then two results
  ;;     32  the hash state, 8 words
  ;;     64  the digest in hexadecimal, and two spaces
  ;;    256  the message schedule, 64 words
  ;;    512  the round constants, 64 words
  ;;    768  the initial state, 8 words
  ;;    800  text
  ;;   1024  the input buffer: 32 KiB, and room for padding
  ;;  65536  the arguments
  (memory (export "memory") 1)
  (data (i32.const 512)
    "\98\2f\8a\42\91\44\37\71\cf\fb\c0\b5\a5\db\b5\e9"
    "\5b\c2\56\39\f1\11\f1\59\a4\82\3f\92\d5\5e\1c\ab"
    "\98\aa\07\d8\01\5b\83\12\be\85\31\24\c3\7d\0c\55"
    "\74\5d\be\72\fe\b1\de\80\a7\06\dc\9b\74\f1\9b\c1"
    "\c1\69\9b\e4\86\47\be\ef\c6\9d\c1\0f\cc\a1\0c\24"
    "\6f\2c\e9\2d\aa\84\74\4a\dc\a9\b0\5c\da\88\f9\76"
    "\52\51\3e\98\6d\c6\31\a8\c8\27\03\b0\c7\7f\59\bf"
    "\f3\0b\e0\c6\47\91\a7\d5\51\63\ca\06\67\29\29\14"
    "\85\0a\b7\27\38\21\1b\2e\fc\6d\2c\4d\13\0d\38\53"
    "\54\73\0a\65\bb\0a\6a\76\2e\c9\c2\81\85\2c\72\92"
    "\a1\e8\bf\a2\4b\66\1a\a8\70\8b\4b\c2\a3\51\6c\c7"
    "\19\e8\92\d1\24\06\99\d6\85\35\0e\f4\70\a0\6a\10"
    "\16\c1\a4\19\08\6c\37\1e\4c\77\48\27\b5\bc\b0\34"
    "\b3\0c\1c\39\4a\aa\d8\4e\4f\ca\9c\5b\f3\6f\2e\68"
    "\ee\82\8f\74\6f\63\a5\78\14\78\c8\84\08\02\c7\8c"
    "\fa\ff\be\90\eb\6c\50\a4\f7\a3\f9\be\f2\78\71\c6")
  (data (i32.const 768)
    "\67\e6\09\6a\85\ae\67\bb\72\f3\6e\3c\3a\f5\4f\a5"
    "\7f\52\0e\51\8c\68\05\9b\ab\d9\83\1f\19\cd\e0\5b")
  (data (i32.const 128) "  ")
  (data (i32.const 800) "0123456789abcdef")
  (data (i32.const 816) "-\00")
  (data (i32.const 820) "\n\00")
  (data (i32.const 824) ": cannot read it; is it in a directory granted with --dir-ro?\n\00")

  (func $length (param $text i32) (result i32)
    (local $end i32)
    (local.set $end (local.get $text))
    (loop $scan
      (if (i32.load8_u (local.get $end))
        (then (local.set $end (i32.add (local.get $end) (i32.const 1))) (br $scan))))
    (i32.sub (local.get $end) (local.get $text)))

  (func $print (param $fd i32) (param $text i32)
    (i32.store (i32.const 0) (local.get $text))
    (i32.store (i32.const 4) (call $length (local.get $text)))
    (drop (call $fd_write (local.get $fd) (i32.const 0) (i32.const 1) (i32.const 8))))

  (func $swap_bytes (param $x i32) (result i32)
    (i32.or
      (i32.rotr (i32.and (local.get $x) (i32.const 0x00ff00ff)) (i32.const 8))
      (i32.rotl (i32.and (local.get $x) (i32.const 0xff00ff00)) (i32.const 8))))

  ;; Two rotations of a word, combined with a third term.
  (func $mix (param $x i32) (param $first i32) (param $second i32) (param $third i32) (result i32)
    (i32.xor (local.get $third)
      (i32.xor
        (i32.rotr (local.get $x) (local.get $first))
        (i32.rotr (local.get $x) (local.get $second)))))

  ;; Expands a block of 64 bytes into the message schedule (FIPS 180-4, 6.2.2).
  (func $schedule (param $block i32)
    (local $i i32) (local $x i32) (local $y i32)
    (loop $word
      (i32.store offset=256 (local.get $i)
        (if (result i32) (i32.lt_u (local.get $i) (i32.const 64))
          (then (call $swap_bytes (i32.load (i32.add (local.get $block) (local.get $i)))))
          (else
            (local.set $x (i32.load offset=196 (local.get $i)))
            (local.set $y (i32.load offset=248 (local.get $i)))
            (i32.add
              (i32.add (i32.load offset=192 (local.get $i)) (i32.load offset=228 (local.get $i)))
              (i32.add
                (call $mix (local.get $x) (i32.const 7) (i32.const 18)
                  (i32.shr_u (local.get $x) (i32.const 3)))
                (call $mix (local.get $y) (i32.const 17) (i32.const 19)
                  (i32.shr_u (local.get $y) (i32.const 10))))))))
      (br_if $word
        (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 4))) (i32.const 256)))))

  (func $add_to (param $address i32) (param $value i32)
    (i32.store (local.get $address) (i32.add (i32.load (local.get $address)) (local.get $value))))

  (func $compress (param $block i32)
    (local $a i32) (local $b i32) (local $c i32) (local $d i32)
    (local $e i32) (local $f i32) (local $g i32) (local $h i32)
    (local $i i32) (local $t1 i32) (local $t2 i32)
    (call $schedule (local.get $block))
    (local.set $a (i32.load (i32.const 32)))
    (local.set $b (i32.load (i32.const 36)))
    (local.set $c (i32.load (i32.const 40)))
    (local.set $d (i32.load (i32.const 44)))
    (local.set $e (i32.load (i32.const 48)))
    (local.set $f (i32.load (i32.const 52)))
    (local.set $g (i32.load (i32.const 56)))
    (local.set $h (i32.load (i32.const 60)))
    (loop $round
      (local.set $t1
        (i32.add
          (i32.add (i32.load offset=256 (local.get $i)) (i32.load offset=512 (local.get $i)))
          (i32.add
            (i32.add (local.get $h)
              (call $mix (local.get $e) (i32.const 6) (i32.const 11)
                (i32.rotr (local.get $e) (i32.const 25))))
            (i32.xor (local.get $g)
              (i32.and (local.get $e) (i32.xor (local.get $f) (local.get $g)))))))
      (local.set $t2
        (i32.add
          (call $mix (local.get $a) (i32.const 2) (i32.const 13)
            (i32.rotr (local.get $a) (i32.const 22)))
          (i32.or
            (i32.and (local.get $a) (local.get $b))
            (i32.and (local.get $c) (i32.or (local.get $a) (local.get $b))))))
      (local.set $h (local.get $g))
      (local.set $g (local.get $f))
      (local.set $f (local.get $e))
      (local.set $e (i32.add (local.get $d) (local.get $t1)))
      (local.set $d (local.get $c))
      (local.set $c (local.get $b))
      (local.set $b (local.get $a))
      (local.set $a (i32.add (local.get $t1) (local.get $t2)))
      (br_if $round
        (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 4))) (i32.const 256))))
    (call $add_to (i32.const 32) (local.get $a))
    (call $add_to (i32.const 36) (local.get $b))
    (call $add_to (i32.const 40) (local.get $c))
    (call $add_to (i32.const 44) (local.get $d))
    (call $add_to (i32.const 48) (local.get $e))
    (call $add_to (i32.const 52) (local.get $f))
    (call $add_to (i32.const 56) (local.get $g))
    (call $add_to (i32.const 60) (local.get $h)))

  ;; Compresses the first $size bytes of the input buffer, a multiple of 64.
  (func $compress_buffer (param $size i32)
    (local $at i32)
    (loop $block
      (call $compress (i32.add (i32.const 1024) (local.get $at)))
      (br_if $block
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $size)))))

  ;; Pads the $filled bytes that end the message with a one bit, zeros and the length in bits.
  (func $finish (param $filled i32) (param $bits i64)
    (local $size i32)
    (local.set $size (i32.and (i32.add (local.get $filled) (i32.const 72)) (i32.const -64)))
    (memory.fill (i32.add (i32.const 1024) (local.get $filled)) (i32.const 0) (i32.const 72))
    (i32.store8 offset=1024 (local.get $filled) (i32.const 0x80))
    (i32.store offset=1016 (local.get $size)
      (call $swap_bytes (i32.wrap_i64 (i64.shr_u (local.get $bits) (i64.const 32)))))
    (i32.store offset=1020 (local.get $size) (call $swap_bytes (i32.wrap_i64 (local.get $bits))))
    (call $compress_buffer (local.get $size)))

  (func $print_digest (param $name i32)
    (local $i i32)
    (loop $digit
      (i32.store8 offset=64 (local.get $i)
        (i32.load8_u offset=800
          (i32.and (i32.const 15)
            (i32.rotl
              (i32.load offset=32
                (i32.and (i32.shr_u (local.get $i) (i32.const 1)) (i32.const -4)))
              (i32.shl (i32.add (local.get $i) (i32.const 1)) (i32.const 2))))))
      (br_if $digit
        (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 64))))
    (call $print (i32.const 1) (i32.const 64))
    (call $print (i32.const 1) (local.get $name))
    (call $print (i32.const 1) (i32.const 820)))

  (func $fail (param $name i32)
    (call $print (i32.const 2) (local.get $name))
    (call $print (i32.const 2) (i32.const 824))
    (call $proc_exit (i32.const 1)))

  (func $digest (param $fd i32) (param $name i32)
    (local $filled i32) (local $count i32) (local $total i64)
    (memory.copy (i32.const 32) (i32.const 768) (i32.const 32))
    (loop $read
      (i32.store (i32.const 0) (i32.add (i32.const 1024) (local.get $filled)))
      (i32.store (i32.const 4) (i32.sub (i32.const 32768) (local.get $filled)))
      (if (call $fd_read (local.get $fd) (i32.const 0) (i32.const 1) (i32.const 8))
        (then (call $fail (local.get $name))))
      (local.set $count (i32.load (i32.const 8)))
      (local.set $total (i64.add (local.get $total) (i64.extend_i32_u (local.get $count))))
      (local.set $filled (i32.add (local.get $filled) (local.get $count)))
      (if (i32.eq (local.get $filled) (i32.const 32768))
        (then (call $compress_buffer (local.get $filled)) (local.set $filled (i32.const 0))))
      (br_if $read (local.get $count)))
    (call $finish (local.get $filled) (i64.shl (local.get $total) (i64.const 3)))
    (call $print_digest (local.get $name)))

  (func $digest_file (param $name i32)
    (local $fd i32)
    ;; Descriptor 3 is the first granted directory. Follow links, and ask for the right to read.
    (if (call $path_open (i32.const 3) (i32.const 1)
          (local.get $name) (call $length (local.get $name))
          (i32.const 0) (i64.const 2) (i64.const 0) (i32.const 0) (i32.const 8))
      (then (call $fail (local.get $name))))
    (local.set $fd (i32.load (i32.const 8)))
    (call $digest (local.get $fd) (local.get $name))
    (drop (call $fd_close (local.get $fd))))

  (func $main (export "_start")
    (local $end i32) (local $at i32)
    (drop (call $args_sizes_get (i32.const 8) (i32.const 12)))
    (if (i32.le_u (i32.load (i32.const 8)) (i32.const 1))
      (then (return_call $digest (i32.const 0) (i32.const 816))))
    (local.set $end (i32.add (i32.const 65536) (i32.shl (i32.load (i32.const 8)) (i32.const 2))))
    (drop (memory.grow
      (i32.shr_u (i32.add (local.get $end) (i32.load (i32.const 12))) (i32.const 16))))
    (drop (call $args_get (i32.const 65536) (local.get $end)))
    (local.set $at (i32.const 65540))
    (loop $argument
      (call $digest_file (i32.load (local.get $at)))
      (br_if $argument
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end))))))
