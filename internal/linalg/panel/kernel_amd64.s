//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func multiplyAVX(out, x []float64, counts []int, strips []strip)
TEXT ·multiplyAVX(SB), NOSPLIT, $64-96
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), R8 // rows still to write
	MOVQ x_base+24(FP), SI
	MOVQ counts_base+48(FP), BX
	MOVQ strips_base+72(FP), DX

panel:
	TESTQ  R8, R8
	JEQ    done
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	MOVQ   (BX), CX
	ADDQ   $8, BX
	TESTQ  CX, CX
	JEQ    store

column:
	MOVQ         strip_column(DX), AX
	VBROADCASTSD (SI)(AX*8), Y2
	VMULPD       (DX), Y2, Y3
	VMULPD       32(DX), Y2, Y4
	VADDPD       Y3, Y0, Y0
	VADDPD       Y4, Y1, Y1
	ADDQ         $strip__size, DX
	DECQ         CX
	JNE          column

store:
	CMPQ    R8, $const_height
	JLT     short
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	ADDQ    $64, DI
	SUBQ    $const_height, R8
	JMP     panel

short: // the last panel has fewer rows, and goes through the stack
	VMOVUPD Y0, (SP)
	VMOVUPD Y1, 32(SP)

entry:
	MOVQ -8(SP)(R8*8), AX
	MOVQ AX, -8(DI)(R8*8)
	DECQ R8
	JNE  entry

done:
	VZEROUPPER
	RET
