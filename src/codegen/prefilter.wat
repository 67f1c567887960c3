;; Searches a window of text for a pattern's required literals, 16 positions at a time. The two methods are those of
;; Rust's memchr and aho-corasick: a packed pair compares two rare bytes, and Teddy (from Hyperscan) looks up the nibbles
;; of three bytes to find which buckets of literals may start at each position.
;;
;; The memory, as `Layout` in compile/literals/required-literals.ts and `Memory` in engine/prefilter/vector-scan.ts have it:
;;       0  the literals' length         2  whether to use a packed pair          4  the offset of each probe
;;       8  the pair's two masks        12  the pair's two values
;;      32  Teddy's masks: for each probe, 16 by low nibble and 16 by high nibble
;;     128  for each offset in the literals, the buckets that allow each of the 256 bytes
;;    8192  the window, a byte for each unit
;;   32768  the window of a string, before `narrow`
(module
  (memory (export "memory") 2 2)

  ;; Turns the 16-bit units from $from to $to into bytes. One above 0xFF becomes its low byte, with the top bit set.
  (func (export "narrow") (param $from i32) (param $to i32)
    (local $low v128) (local $high v128) (local $byte v128) (local $top v128)
    (local.set $byte (i16x8.splat (i32.const 0xff)))
    (local.set $top (i16x8.splat (i32.const 0x80)))
    (loop $next
      (if (i32.ge_s (local.get $from) (local.get $to)) (then (return)))
      (local.set $low (v128.load offset=32768 (i32.shl (local.get $from) (i32.const 1))))
      (local.set $high (v128.load offset=32784 (i32.shl (local.get $from) (i32.const 1))))
      (v128.store offset=8192 (local.get $from)
        (i8x16.narrow_i16x8_u
          (i16x8.min_u (local.get $low) (v128.or (v128.and (local.get $low) (local.get $byte)) (local.get $top)))
          (i16x8.min_u (local.get $high) (v128.or (v128.and (local.get $high) (local.get $byte)) (local.get $top)))))
      (local.set $from (i32.add (local.get $from) (i32.const 16)))
      (br $next)))

  ;; The first position from $from on, and before $to, where a literal may start, or -1. One function has both scans
  ;; and the check of their hits, since a call would make V8 spill the vector registers.
  (func (export "find") (param $from i32) (param $to i32) (result i32)
    (local $probe0 i32) (local $probe1 i32) (local $probe2 i32)
    (local $hits i32) (local $candidate i32) (local $offset i32) (local $buckets i32)
    (local $a0 v128) (local $b0 v128) (local $a1 v128) (local $b1 v128) (local $a2 v128) (local $b2 v128)
    (local $bytes v128) (local $allowed v128) (local $nibble v128)
    (local.set $probe0 (i32.load8_u (i32.const 4)))
    (local.set $probe1 (i32.load8_u (i32.const 5)))
    (local.set $probe2 (i32.load8_u (i32.const 6)))
    (loop $scan
      (if (i32.load8_u (i32.const 2))
        (then
          ;; A packed pair: a probe passes where its byte, masked with $a, equals $b.
          (local.set $a0 (v128.load8_splat (i32.const 8)))
          (local.set $a1 (v128.load8_splat (i32.const 9)))
          (local.set $b0 (v128.load8_splat (i32.const 12)))
          (local.set $b1 (v128.load8_splat (i32.const 13)))
          (loop $next
            (if (i32.ge_s (local.get $from) (local.get $to)) (then (return (i32.const -1))))
            (local.set $hits (i8x16.bitmask (v128.and
              (i8x16.eq (local.get $b0)
                (v128.and (local.get $a0) (v128.load offset=8192 (i32.add (local.get $from) (local.get $probe0)))))
              (i8x16.eq (local.get $b1)
                (v128.and (local.get $a1) (v128.load offset=8192 (i32.add (local.get $from) (local.get $probe1))))))))
            (local.set $from (i32.add (local.get $from) (i32.const 16)))
            (br_if $next (i32.eqz (local.get $hits)))))
        (else
          ;; Teddy: $a has a probe's buckets by low nibble, and $b by high nibble.
          (local.set $nibble (i8x16.splat (i32.const 15)))
          (local.set $a0 (v128.load (i32.const 32)))
          (local.set $b0 (v128.load (i32.const 48)))
          (local.set $a1 (v128.load (i32.const 64)))
          (local.set $b1 (v128.load (i32.const 80)))
          (local.set $a2 (v128.load (i32.const 96)))
          (local.set $b2 (v128.load (i32.const 112)))
          (loop $next
            (if (i32.ge_s (local.get $from) (local.get $to)) (then (return (i32.const -1))))
            (local.set $bytes (v128.load offset=8192 (i32.add (local.get $from) (local.get $probe0))))
            (local.set $allowed (v128.and
              (i8x16.swizzle (local.get $a0) (v128.and (local.get $bytes) (local.get $nibble)))
              (i8x16.swizzle (local.get $b0) (v128.and (i16x8.shr_u (local.get $bytes) (i32.const 4)) (local.get $nibble)))))
            (local.set $bytes (v128.load offset=8192 (i32.add (local.get $from) (local.get $probe1))))
            (local.set $allowed (v128.and (local.get $allowed) (v128.and
              (i8x16.swizzle (local.get $a1) (v128.and (local.get $bytes) (local.get $nibble)))
              (i8x16.swizzle (local.get $b1) (v128.and (i16x8.shr_u (local.get $bytes) (i32.const 4)) (local.get $nibble))))))
            (local.set $bytes (v128.load offset=8192 (i32.add (local.get $from) (local.get $probe2))))
            (local.set $allowed (v128.and (local.get $allowed) (v128.and
              (i8x16.swizzle (local.get $a2) (v128.and (local.get $bytes) (local.get $nibble)))
              (i8x16.swizzle (local.get $b2) (v128.and (i16x8.shr_u (local.get $bytes) (i32.const 4)) (local.get $nibble))))))
            (local.set $hits
              (i32.xor (i32.const 0xffff) (i8x16.bitmask (i8x16.eq (local.get $allowed) (i8x16.splat (i32.const 0))))))
            (local.set $from (i32.add (local.get $from) (i32.const 16)))
            (br_if $next (i32.eqz (local.get $hits))))))

      ;; $hits has a bit for each of the 16 positions before $from. One counts if some bucket allows all its bytes.
      (loop $hit
        (local.set $candidate (i32.add (i32.sub (local.get $from) (i32.const 16)) (i32.ctz (local.get $hits))))
        (if (i32.ge_s (local.get $candidate) (local.get $to)) (then (return (i32.const -1))))
        (local.set $offset (i32.const 0))
        (local.set $buckets (i32.const 0xff))
        (loop $byte
          (local.set $buckets (i32.and (local.get $buckets)
            (i32.load8_u offset=128 (i32.add
              (i32.shl (local.get $offset) (i32.const 8))
              (i32.load8_u offset=8192 (i32.add (local.get $candidate) (local.get $offset)))))))
          (local.set $offset (i32.add (local.get $offset) (i32.const 1)))
          (br_if $byte (i32.and
            (i32.lt_s (local.get $offset) (i32.load8_u (i32.const 0)))
            (i32.ne (local.get $buckets) (i32.const 0)))))
        (if (local.get $buckets) (then (return (local.get $candidate))))
        (br_if $hit (local.tee $hits (i32.and (local.get $hits) (i32.sub (local.get $hits) (i32.const 1))))))
      (br $scan))
    (unreachable)))
