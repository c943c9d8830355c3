// Each routine has a form for AVX-512, labelled wide, and one for AVX2, which do the same
// arithmetic in the same order. They work on whole groups of rows, which may reach past those in use.
// The wide forms keep to Z16 and above, which need no VZEROUPPER.

#include "textflag.h"

// CHOOSE_FORM goes on to the AVX2 form, unless the processor calls for another.
#define CHOOSE_FORM(portable) \
	CMPB ·form(SB), $1; JHI wide; JEQ narrow; JMP portable(SB); \
narrow:

// The first three arguments are to (DI), a (SI) and n (CX, in bytes). AX is the offset of the current rows.
#define BEGIN \
	MOVQ to+0(FP), DI; MOVQ a+8(FP), SI; MOVQ n+16(FP), CX; SHLQ $3, CX; XORQ AX, AX

#define UNTIL_DONE(label, bytes) ADDQ $bytes, AX; CMPQ AX, CX; JLT label

#define LESS $0x11
#define NOT_LESS $0x15
#define GREATER $0x1e
