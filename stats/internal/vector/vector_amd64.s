// The AVX2 forms of the methods in vector.go. They work on whole groups of rows, which may reach past those in use.

#include "textflag.h"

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

// The first three arguments are to (DI), a (SI) and n (CX, in bytes). AX is the offset of the current rows.
#define BEGIN \
	MOVQ to+0(FP), DI; MOVQ a+8(FP), SI; MOVQ n+16(FP), CX; SHLQ $3, CX; XORQ AX, AX

#define REPEAT(bytes) \
	ADDQ $bytes, AX; CMPQ AX, CX; JLT loop; VZEROUPPER; RET

// EACH runs STEP, which turns four rows of a in Y0 into their result, on sixteen rows at a time.
#define FOUR(STEP, at) VMOVUPD at(SI)(AX*1), Y0; STEP(at); VMOVUPD Y0, at(DI)(AX*1)
#define EACH(STEP) \
loop: \
	FOUR(STEP, 0); FOUR(STEP, 32); FOUR(STEP, 64); FOUR(STEP, 96); REPEAT(128)

#define AFFINE(at) VFMADD213PD Y2, Y1, Y0
TEXT ·affine(SB), NOSPLIT, $0-40
	BEGIN
	VBROADCASTSD c+24(FP), Y1
	VBROADCASTSD d+32(FP), Y2
	EACH(AFFINE)

#define ADDSCALED(at) VFMADD231PD at(BX)(AX*1), Y1, Y0
TEXT ·addScaled(SB), NOSPLIT, $0-40
	BEGIN
	MOVQ b+24(FP), BX
	VBROADCASTSD c+32(FP), Y1
	EACH(ADDSCALED)

#define MUL(at) VMULPD at(BX)(AX*1), Y0, Y0
TEXT ·mul(SB), NOSPLIT, $0-32
	BEGIN
	MOVQ b+24(FP), BX
	EACH(MUL)

#define DIV(at) VDIVPD at(BX)(AX*1), Y0, Y0
TEXT ·div(SB), NOSPLIT, $0-32
	BEGIN
	MOVQ b+24(FP), BX
	EACH(DIV)

#define ADDMUL(at) VMOVUPD at(BX)(AX*1), Y1; VFMADD231PD at(DX)(AX*1), Y1, Y0
TEXT ·addMul(SB), NOSPLIT, $0-40
	BEGIN
	MOVQ b+24(FP), BX
	MOVQ c+32(FP), DX
	EACH(ADDMUL)

// These instructions return their first operand if it is NaN.
#define CLAMP(at) VMAXPD Y0, Y1, Y0; VMINPD Y0, Y2, Y0
TEXT ·clamp(SB), NOSPLIT, $0-40
	BEGIN
	VBROADCASTSD low+24(FP), Y1
	VBROADCASTSD high+32(FP), Y2
	EACH(CLAMP)

#define LESS $0x11
#define NOT_LESS $0x15
#define GREATER $0x1e

#define CHOOSE(at) VCMPPD LESS, Y1, Y0, Y0; VMOVUPD at(DX)(AX*1), Y2; VBLENDVPD Y0, at(BX)(AX*1), Y2, Y0
TEXT ·choose(SB), NOSPLIT, $0-48
	BEGIN
	MOVQ b+24(FP), BX
	MOVQ c+32(FP), DX
	VBROADCASTSD limit+40(FP), Y1
	EACH(CHOOSE)

// PAIR sets to = first + second·x. Summing a series in pairs shortens its chain of dependent steps.
#define PAIR(first, second, x, to) VMOVUPD second<>(SB), to; VFMADD213PD first<>(SB), x, to

// With a = k·log 2 + r, eᵃ − less = 2ᵏ·(eʳ − 1) + (2ᵏ − less).
TEXT ·exp(SB), NOSPLIT, $0-32
	BEGIN
	VBROADCASTSD less+24(FP), Y14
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
	PAIR(e12, e13, Y0, Y3)
	PAIR(e10, e11, Y0, Y4)
	VFMADD213PD Y4, Y2, Y3
	PAIR(e8, e9, Y0, Y4)
	VFMADD213PD Y4, Y2, Y3
	PAIR(e6, e7, Y0, Y4)
	VFMADD213PD Y4, Y2, Y3
	PAIR(e4, e5, Y0, Y4)
	VFMADD213PD Y4, Y2, Y3
	PAIR(e2, e3, Y0, Y4)
	VFMADD213PD Y4, Y2, Y3
	VFMADD213PD Y0, Y2, Y3            // eʳ − 1
	VSUBPD Y14, Y1, Y4
	VFMADD213PD Y4, Y1, Y3
	VBLENDVPD Y10, infinity<>(SB), Y3, Y3
	VMOVUPD Y3, (DI)(AX*1)
	REPEAT(32)

// With x = a + more = 2ᵏ·m and s = (m − 1)/(m + 1), log x = k·log 2 + 2s + 2s³/3 + …
// What rounding took from a + more is put back in m − 1.
TEXT ·log(SB), NOSPLIT, $0-32
	BEGIN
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
	PAIR(l17, l19, Y5, Y3)
	PAIR(l13, l15, Y5, Y4)
	VFMADD213PD Y4, Y6, Y3
	PAIR(l9, l11, Y5, Y4)
	VFMADD213PD Y4, Y6, Y3
	PAIR(l5, l7, Y5, Y4)
	VFMADD213PD Y4, Y6, Y3
	PAIR(two, l3, Y5, Y4)
	VFMADD213PD Y4, Y6, Y3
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
	REPEAT(32)

// Horner's rule, on thirty-two rows at once so that their steps overlap.
#define EIGHT(STEP) STEP(0, Y0); STEP(32, Y1); STEP(64, Y2); STEP(96, Y3); STEP(128, Y4); STEP(160, Y5); STEP(192, Y6); STEP(224, Y7)
#define CLEAR(at, sum) VXORPD sum, sum, sum
#define HORNER(at, sum) VFMADD132PD at(SI)(AX*1), Y8, sum
#define STORE(at, sum) VMOVUPD sum, at(DI)(AX*1)
TEXT ·poly(SB), NOSPLIT, $0-40
	BEGIN
	MOVQ coefficients+24(FP), BX
loop:
	MOVQ count+32(FP), DX
	EIGHT(CLEAR)
term:
	VBROADCASTSD -8(BX)(DX*8), Y8
	EIGHT(HORNER)
	DECQ DX
	JNZ term
	EIGHT(STORE)
	REPEAT(256)

#define PRODUCT(at, sum) VMOVUPD at(SI), Y4; VFMADD231PD at(DI), Y4, sum
TEXT ·dot(SB), NOSPLIT, $0-32
	MOVQ a+0(FP), SI
	MOVQ b+8(FP), DI
	MOVQ n+16(FP), CX
	CLEAR(0, Y0); CLEAR(0, Y1); CLEAR(0, Y2); CLEAR(0, Y3)
sixteen:
	CMPQ CX, $16
	JLT gather
	PRODUCT(0, Y0); PRODUCT(32, Y1); PRODUCT(64, Y2); PRODUCT(96, Y3)
	ADDQ $128, SI; ADDQ $128, DI; SUBQ $16, CX
	JMP sixteen
gather:
	VADDPD Y1, Y0, Y0
	VADDPD Y3, Y2, Y2
	VADDPD Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD X1, X0, X0
	VPERMILPD $1, X0, X1
	VADDSD X1, X0, X0
rest:
	DECQ CX
	JLT done
	VMOVSD (SI)(CX*8), X4
	VFMADD231SD (DI)(CX*8), X4, X0
	JMP rest
done:
	VMOVSD X0, ret+24(FP)
	VZEROUPPER
	RET

TEXT ·outside(SB), NOSPLIT, $0-32
	MOVQ a+0(FP), SI
	VBROADCASTSD low+8(FP), Y1
	VBROADCASTSD high+16(FP), Y2
	XORQ DX, DX
	MOVQ $480, AX // the last four rows
loop:
	VMOVUPD (SI)(AX*1), Y0
	VCMPPD LESS, Y1, Y0, Y3
	VCMPPD GREATER, Y2, Y0, Y0
	VORPD Y3, Y0, Y0
	VMOVMSKPD Y0, BX
	SHLQ $4, DX
	ORQ BX, DX
	SUBQ $32, AX
	JGE loop
	MOVQ DX, ret+24(FP)
	VZEROUPPER
	RET
