#include "common_amd64.h"

// A constant is stored four times over.
#define CONSTANT(name, value) \
	DATA name<>+0(SB)/8, $value; DATA name<>+8(SB)/8, $value; DATA name<>+16(SB)/8, $value; DATA name<>+24(SB)/8, $value; \
	GLOBL name<>(SB), RODATA|NOPTR, $32

CONSTANT(one, 1.0)
CONSTANT(two, 2.0)
CONSTANT(infinity, 0x7ff0000000000000)
CONSTANT(minusInfinity, 0xfff0000000000000)
CONSTANT(leastNormal, 0x0010000000000000)
CONSTANT(log2e, 1.4426950408889634)
CONSTANT(ln2High, 6.93147180369123816490e-01)
CONSTANT(ln2Low, 1.90821492927058770002e-10)
CONSTANT(least, -708.0)
CONSTANT(most, 709.0)
// Adding this, 1.5·2⁵² + 1023, rounds to a whole number and leaves an exponent field in the low bits.
CONSTANT(rounder, 6755399441056767.0)
// The bits of 1 less those of √½, of √½, and of 2⁵².
CONSTANT(toRoot, 0x95f619980c433)
CONSTANT(rootHalf, 0x3fe6a09e667f3bcd)
CONSTANT(two52, 0x4330000000000000)
CONSTANT(bias, 4503599627371519.0)
CONSTANT(fraction, 0x000fffffffffffff)
// 1/k!, for eʳ − 1.
CONSTANT(e2, 0.5)
CONSTANT(e3, 0.16666666666666666)
CONSTANT(e4, 0.041666666666666664)
CONSTANT(e5, 0.008333333333333333)
CONSTANT(e6, 0.001388888888888889)
CONSTANT(e7, 0.0001984126984126984)
CONSTANT(e8, 2.48015873015873e-05)
CONSTANT(e9, 2.7557319223985893e-06)
CONSTANT(e10, 2.755731922398589e-07)
CONSTANT(e11, 2.505210838544172e-08)
CONSTANT(e12, 2.08767569878681e-09)
CONSTANT(e13, 1.6059043836821613e-10)
// 2/k, for log((1 + s)/(1 − s)).
CONSTANT(l3, 0.6666666666666666)
CONSTANT(l5, 0.4)
CONSTANT(l7, 0.2857142857142857)
CONSTANT(l9, 0.2222222222222222)
CONSTANT(l11, 0.18181818181818182)
CONSTANT(l13, 0.15384615384615385)
CONSTANT(l15, 0.13333333333333333)
CONSTANT(l17, 0.11764705882352941)
CONSTANT(l19, 0.10526315789473684)

// PAIR sets to = first + second·x. Summing a series in pairs shortens its chain of dependent steps.
#define PAIR(first, second, x, to) VMOVUPD second<>(SB), to; VFMADD213PD first<>(SB), x, to
#define WIDE_PAIR(first, second, x, to) VBROADCASTSD second<>(SB), to; VFMADD213PD.BCST first<>(SB), x, to

// These set sum to (eʳ − 1 − r)/r², and to log((1 + s)/(1 − s))/s.
#define EXP_SERIES(TWO, r, square, sum, pair) \
	TWO(e12, e13, r, sum); \
	TWO(e10, e11, r, pair); VFMADD213PD pair, square, sum; \
	TWO(e8, e9, r, pair); VFMADD213PD pair, square, sum; \
	TWO(e6, e7, r, pair); VFMADD213PD pair, square, sum; \
	TWO(e4, e5, r, pair); VFMADD213PD pair, square, sum; \
	TWO(e2, e3, r, pair); VFMADD213PD pair, square, sum
#define LOG_SERIES(TWO, square, fourth, sum, pair) \
	TWO(l17, l19, square, sum); \
	TWO(l13, l15, square, pair); VFMADD213PD pair, fourth, sum; \
	TWO(l9, l11, square, pair); VFMADD213PD pair, fourth, sum; \
	TWO(l5, l7, square, pair); VFMADD213PD pair, fourth, sum; \
	TWO(two, l3, square, pair); VFMADD213PD pair, fourth, sum

// With a = k·log 2 + r, eᵃ = 2ᵏ·(eʳ − 1) + 2ᵏ, and eᵃ − 1 = 2ᵏ·(eʳ − 1) + (2ᵏ − 1).
TEXT ·exp(SB), NOSPLIT, $0-32
	BEGIN
	MOVQ lessOne+24(FP), BX
	CHOOSE_FORM(·plainExp)
	VMOVUPD least<>(SB), Y13
	VMOVUPD most<>(SB), Y12
	VMOVUPD rounder<>(SB), Y11
loop:
	VMOVUPD (SI)(AX*1), Y0
	VCMPPD LESS, Y13, Y0, Y9
	VCMPPD GREATER, Y12, Y0, Y10
	VMAXPD Y0, Y13, Y0
	VMINPD Y0, Y12, Y0
	PAIR(rounder, log2e, Y0, Y1)
	VSUBPD Y11, Y1, Y2                // k
	VPSLLQ $52, Y1, Y1
	VANDNPD Y1, Y9, Y1                // 2ᵏ, or 0 below the range
	VFNMADD231PD ln2High<>(SB), Y2, Y0
	VFNMADD231PD ln2Low<>(SB), Y2, Y0 // r
	VMULPD Y0, Y0, Y2
	EXP_SERIES(PAIR, Y0, Y2, Y3, Y4)
	VFMADD213PD Y0, Y2, Y3            // eʳ − 1
	VMOVAPD Y1, Y4
	VFMADD231PD Y3, Y1, Y4
	VBLENDVPD Y10, infinity<>(SB), Y4, Y4
	VMOVUPD Y4, (DI)(AX*1)
	TESTQ BX, BX
	JZ next
	VSUBPD one<>(SB), Y1, Y4
	VFMADD231PD Y3, Y1, Y4
	VBLENDVPD Y10, infinity<>(SB), Y4, Y4
	VMOVUPD Y4, (BX)(AX*1)
next:
	UNTIL_DONE(loop, 32)
	VZEROUPPER
	RET
wide:
	VBROADCASTSD infinity<>(SB), Z30
	VBROADCASTSD least<>(SB), Z29
	VBROADCASTSD most<>(SB), Z28
	VBROADCASTSD rounder<>(SB), Z27
wideLoop:
	VMOVUPD (SI)(AX*1), Z16
	VCMPPD NOT_LESS, Z29, Z16, K1
	VCMPPD GREATER, Z28, Z16, K2
	VMAXPD Z16, Z29, Z16
	VMINPD Z16, Z28, Z16
	WIDE_PAIR(rounder, log2e, Z16, Z17)
	VSUBPD Z27, Z17, Z18
	VPSLLQ.Z $52, Z17, K1, Z17
	VFNMADD231PD.BCST ln2High<>(SB), Z18, Z16
	VFNMADD231PD.BCST ln2Low<>(SB), Z18, Z16
	VMULPD Z16, Z16, Z18
	EXP_SERIES(WIDE_PAIR, Z16, Z18, Z19, Z20)
	VFMADD213PD Z16, Z18, Z19
	VMOVAPD Z17, Z20
	VFMADD231PD Z19, Z17, Z20
	VMOVAPD Z30, K2, Z20
	VMOVUPD Z20, (DI)(AX*1)
	TESTQ BX, BX
	JZ wideNext
	VSUBPD.BCST one<>(SB), Z17, Z20
	VFMADD231PD Z19, Z17, Z20
	VMOVAPD Z30, K2, Z20
	VMOVUPD Z20, (BX)(AX*1)
wideNext:
	UNTIL_DONE(wideLoop, 64)
	RET

// With x = a + more = 2ᵏ·m and s = (m − 1)/(m + 1), log x = k·log 2 + 2s + 2s³/3 + …
// What rounding took from a + more is put back in m − 1.
TEXT ·log(SB), NOSPLIT, $0-32
	BEGIN
	CHOOSE_FORM(·plainLog)
	VBROADCASTSD more+24(FP), Y14
	VMOVUPD one<>(SB), Y13
	VXORPD Y12, Y12, Y12
loop:
	VMOVUPD (SI)(AX*1), Y1
	VADDPD Y14, Y1, Y0                // x
	VSUBPD Y14, Y0, Y2
	VSUBPD Y2, Y1, Y5                 // what was lost
	VPADDQ toRoot<>(SB), Y0, Y1
	VPSRLQ $52, Y1, Y2
	VPOR two52<>(SB), Y2, Y2
	VSUBPD bias<>(SB), Y2, Y2         // k
	VPAND fraction<>(SB), Y1, Y1
	VPADDQ rootHalf<>(SB), Y1, Y1     // m
	VCMPPD $0, Y12, Y2, Y3
	VANDPD Y3, Y5, Y5                 // it matters only where k = 0
	VADDPD Y13, Y1, Y3
	VSUBPD Y13, Y1, Y1
	VADDPD Y5, Y1, Y1
	VDIVPD Y3, Y1, Y1                 // s
	VMULPD Y1, Y1, Y5
	VMULPD Y5, Y5, Y6
	LOG_SERIES(PAIR, Y5, Y6, Y3, Y4)
	VMULPD Y1, Y3, Y3
	VFMADD231PD ln2Low<>(SB), Y2, Y3
	VFMADD231PD ln2High<>(SB), Y2, Y3
	VCMPPD NOT_LESS, infinity<>(SB), Y0, Y4
	VBLENDVPD Y4, Y0, Y3, Y3          // +Inf and NaN stay
	VCMPPD LESS, leastNormal<>(SB), Y0, Y4
	VBLENDVPD Y4, minusInfinity<>(SB), Y3, Y3
	VCMPPD LESS, Y12, Y0, Y4
	VORPD Y4, Y3, Y3                  // NaN below 0
	VMOVUPD Y3, (DI)(AX*1)
	UNTIL_DONE(loop, 32)
	VZEROUPPER
	RET
wide:
	VBROADCASTSD more+24(FP), Z30
	VBROADCASTSD one<>(SB), Z29
	VXORPD Z28, Z28, Z28
	VBROADCASTSD minusInfinity<>(SB), Z27
wideLoop:
	VMOVUPD (SI)(AX*1), Z17
	VADDPD Z30, Z17, Z16
	VSUBPD Z30, Z16, Z18
	VSUBPD Z18, Z17, Z21
	VPADDQ.BCST toRoot<>(SB), Z16, Z17
	VPSRLQ $52, Z17, Z18
	VPORQ.BCST two52<>(SB), Z18, Z18
	VSUBPD.BCST bias<>(SB), Z18, Z18
	VPANDQ.BCST fraction<>(SB), Z17, Z17
	VPADDQ.BCST rootHalf<>(SB), Z17, Z17
	VCMPPD $0, Z28, Z18, K1
	VADDPD Z29, Z17, Z19
	VSUBPD Z29, Z17, Z17
	VADDPD Z21, Z17, K1, Z17
	VDIVPD Z19, Z17, Z17
	VMULPD Z17, Z17, Z21
	VMULPD Z21, Z21, Z22
	LOG_SERIES(WIDE_PAIR, Z21, Z22, Z19, Z20)
	VMULPD Z17, Z19, Z19
	VFMADD231PD.BCST ln2Low<>(SB), Z18, Z19
	VFMADD231PD.BCST ln2High<>(SB), Z18, Z19
	VCMPPD.BCST NOT_LESS, infinity<>(SB), Z16, K1
	VMOVAPD Z16, K1, Z19
	VCMPPD.BCST LESS, leastNormal<>(SB), Z16, K1
	VMOVAPD Z27, K1, Z19
	VCMPPD LESS, Z28, Z16, K1
	VPTERNLOGQ $0xff, Z19, Z19, K1, Z19
	VMOVUPD Z19, (DI)(AX*1)
	UNTIL_DONE(wideLoop, 64)
	RET
