;; Opaque RGBA to limited-range BT.709 4:2:0, four pixels of two rows at a time.
;; yuv-frame.ts holds the same sums in plain code, for edges and alpha, and a test keeps the two equal.
(module
  (import "frame" "memory" (memory 1))

  ;; $upper and $lower point at the two rows of RGBA. $count is their length in pixels, a multiple of 4.
  (func (export "convert")
    (param $upper i32) (param $lower i32) (param $count i32)
    (param $upperY i32) (param $lowerY i32) (param $u i32) (param $v i32)
    (local $x i32) (local $pixels v128) (local $low v128)
    ;; Each pixel as two 16-bit pairs: red and blue, green and alpha.
    (local $upperRB v128) (local $upperGA v128) (local $lowerRB v128) (local $lowerGA v128)
    (local $lumaRB v128) (local $lumaGA v128) (local $lumaOffset v128)
    (local $us v128) (local $vs v128) (local $out v128)
    (local.set $low (v128.const i16x8 255 255 255 255 255 255 255 255))
    (local.set $lumaRB (v128.const i16x8 5983 2032 5983 2032 5983 2032 5983 2032))
    (local.set $lumaGA (v128.const i16x8 20127 0 20127 0 20127 0 20127 0))
    (local.set $lumaOffset (v128.const i32x4 0x84000 0x84000 0x84000 0x84000))

    (loop $next
      (local.set $pixels (v128.load (i32.add (local.get $upper) (i32.shl (local.get $x) (i32.const 2)))))
      (local.set $upperRB (v128.and (local.get $pixels) (local.get $low)))
      (local.set $upperGA (i16x8.shr_u (local.get $pixels) (i32.const 8)))
      (local.set $pixels (v128.load (i32.add (local.get $lower) (i32.shl (local.get $x) (i32.const 2)))))
      (local.set $lowerRB (v128.and (local.get $pixels) (local.get $low)))
      (local.set $lowerGA (i16x8.shr_u (local.get $pixels) (i32.const 8)))

      ;; Luma of both rows, narrowed to bytes.
      (local.set $out (i16x8.narrow_i32x4_s
        (i32x4.shr_s (i32x4.add (local.get $lumaOffset) (i32x4.add
          (i32x4.dot_i16x8_s (local.get $upperRB) (local.get $lumaRB))
          (i32x4.dot_i16x8_s (local.get $upperGA) (local.get $lumaGA)))) (i32.const 15))
        (i32x4.shr_s (i32x4.add (local.get $lumaOffset) (i32x4.add
          (i32x4.dot_i16x8_s (local.get $lowerRB) (local.get $lumaRB))
          (i32x4.dot_i16x8_s (local.get $lowerGA) (local.get $lumaGA)))) (i32.const 15))))
      (local.set $out (i8x16.narrow_i16x8_u (local.get $out) (local.get $out)))
      (v128.store32_lane 0 (i32.add (local.get $upperY) (local.get $x)) (local.get $out))
      (v128.store32_lane 1 (i32.add (local.get $lowerY) (local.get $x)) (local.get $out))

      ;; Chroma of each column, then of each pair of columns.
      (local.set $upperRB (i16x8.add (local.get $upperRB) (local.get $lowerRB)))
      (local.set $upperGA (i16x8.add (local.get $upperGA) (local.get $lowerGA)))
      (local.set $us (i32x4.add
        (i32x4.dot_i16x8_s (local.get $upperRB) (v128.const i16x8 -3298 14392 -3298 14392 -3298 14392 -3298 14392))
        (i32x4.dot_i16x8_s (local.get $upperGA) (v128.const i16x8 -11094 0 -11094 0 -11094 0 -11094 0))))
      (local.set $vs (i32x4.add
        (i32x4.dot_i16x8_s (local.get $upperRB) (v128.const i16x8 14392 -1320 14392 -1320 14392 -1320 14392 -1320))
        (i32x4.dot_i16x8_s (local.get $upperGA) (v128.const i16x8 -13072 0 -13072 0 -13072 0 -13072 0))))
      (local.set $out (i32x4.shr_s
        (i32x4.add (v128.const i32x4 0x1010000 0x1010000 0x1010000 0x1010000) (i32x4.add
          (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $us) (local.get $vs))
          (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $us) (local.get $vs))))
        (i32.const 17)))
      (local.set $out (i16x8.narrow_i32x4_s (local.get $out) (local.get $out)))
      (local.set $out (i8x16.narrow_i16x8_u (local.get $out) (local.get $out)))
      (v128.store16_lane 0 (i32.add (local.get $u) (i32.shr_u (local.get $x) (i32.const 1))) (local.get $out))
      (v128.store16_lane 1 (i32.add (local.get $v) (i32.shr_u (local.get $x) (i32.const 1))) (local.get $out))

      (br_if $next (i32.lt_u (local.tee $x (i32.add (local.get $x) (i32.const 4))) (local.get $count))))))
