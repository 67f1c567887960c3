;; Finds the ends of lines, 16 bytes at a time. The text starts at 0, and the memory goes on for 16 bytes after it.
(module
  (memory (export "memory") 0)

  ;; The number of terminators from $from to $to.
  (func (export "count") (param $from i32) (param $to i32) (param $terminator i32) (result i32)
    (local $terminators v128) (local $hits i32) (local $left i32) (local $count i32)
    (local.set $terminators (i8x16.splat (local.get $terminator)))
    (loop $next
      (local.set $hits (i8x16.bitmask (i8x16.eq (v128.load (local.get $from)) (local.get $terminators))))
      (local.set $left (i32.sub (local.get $to) (local.get $from)))
      (if (i32.ge_s (local.get $left) (i32.const 16))
        (then
          (local.set $count (i32.add (local.get $count) (i32.popcnt (local.get $hits))))
          (local.set $from (i32.add (local.get $from) (i32.const 16)))
          (br $next))))
    (i32.add (local.get $count)
      (i32.popcnt (i32.and (local.get $hits) (i32.sub (i32.shl (i32.const 1) (local.get $left)) (i32.const 1))))))

  ;; Goes back from $at to just after a terminator, or until fewer than 16 bytes lie before it.
  (func (export "back") (param $at i32) (param $terminator i32) (result i32)
    (local $terminators v128) (local $hits i32)
    (local.set $terminators (i8x16.splat (local.get $terminator)))
    (loop $next
      (if (i32.lt_s (local.get $at) (i32.const 16)) (then (return (local.get $at))))
      (local.set $at (i32.sub (local.get $at) (i32.const 16)))
      (local.set $hits (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (local.get $terminators))))
      (br_if $next (i32.eqz (local.get $hits))))
    (i32.add (local.get $at) (i32.sub (i32.const 32) (i32.clz (local.get $hits))))))
