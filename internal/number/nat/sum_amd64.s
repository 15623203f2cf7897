//go:build amd64 && !purego

#include "textflag.h"

// One word of z += y·x, with y in DX. The high word of the product before is added
// under the carry flag, and z under the overflow flag.
#define WORD_AT(offset, before, high) \
	MULXQ offset(SI), R8, high; \
	ADCXQ before, R8; \
	ADOXQ offset(DI), R8; \
	MOVQ  R8, offset(DI)

// Ends a run of words: both flags go into the carry BX, which has room for them.
#define ADVANCE(bytes) \
	ADCXQ AX, BX; \
	ADOXQ AX, BX; \
	ADDQ  $bytes, SI; \
	ADDQ  $bytes, DI

// func addMulADX(z, x *big.Word, n int, y uint) (carry uint)
TEXT ·addMulADX(SB), NOSPLIT, $0-40
	MOVQ z+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ y+24(FP), DX
	XORL BX, BX
	MOVQ CX, R10
	SHRQ $3, R10
	JZ   rest

eight:
	XORL AX, AX // and both flags
	WORD_AT(0, BX, R9)
	WORD_AT(8, R9, BX)
	WORD_AT(16, BX, R9)
	WORD_AT(24, R9, BX)
	WORD_AT(32, BX, R9)
	WORD_AT(40, R9, BX)
	WORD_AT(48, BX, R9)
	WORD_AT(56, R9, BX)
	ADVANCE(64)
	DECQ R10
	JNZ  eight

rest:
	ANDQ $7, CX
	JZ   done

one:
	XORL AX, AX
	WORD_AT(0, BX, R9)
	MOVQ R9, BX
	ADVANCE(8)
	DECQ CX
	JNZ  one

done:
	MOVQ BX, carry+32(FP)
	RET
