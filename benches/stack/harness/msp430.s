; The start of the program, and the arithmetic that LLVM expects of TI's C library.
    .section .text.start,"ax"
    .globl start, stop, abort
; The simulator has its breakpoint on this first address.
abort:
stop:
    jmp stop
start:
    mov #0xFFC0, r1
    call #run
    jmp stop

; Operands start at r12, low word first, and so do results. r4 to r10 belong to the caller.
.macro routine name
    .section .text.\name,"ax"
    .globl __mspabi_\name
__mspabi_\name:
.endm

routine mpyi
    mov r12, r14
    clr r12
1:  clrc
    rrc r13
    jnc 2f
    add r14, r12
2:  rla r14
    tst r13
    jnz 1b
    ret

routine mpyl
    push r10
    mov r12, r10
    mov r13, r11
    clr r12
    clr r13
1:  clrc
    rrc r15
    rrc r14
    jnc 2f
    add r10, r12
    addc r11, r13
2:  rla r10
    rlc r11
    tst r14
    jnz 1b
    tst r15
    jnz 1b
    pop r10
    ret

; The first operand is in r8 to r11.
routine mpyll
    .irp register, r4, r5, r6, r7, r8, r9, r10
    push \register
    .endr
    mov r12, r4
    mov r13, r5
    mov r14, r6
    mov r15, r7
    .irp register, r12, r13, r14, r15
    clr \register
    .endr
    push #64
1:  .irp register, r7, r6, r5, r4
    rrc \register
    .endr
    jnc 2f
    add r8, r12
    addc r9, r13
    addc r10, r14
    addc r11, r15
2:  rla r8
    rlc r9
    rlc r10
    rlc r11
    dec 0(r1)
    jnz 1b
    .irp register, r11, r10, r9, r8, r7, r6, r5, r4
    pop \register
    .endr
    ret

; It also leaves the remainder in r14.
routine divu
    clr r14
    mov #16, r15
1:  rla r12
    rlc r14
    jc 2f
    cmp r13, r14
    jlo 3f
2:  sub r13, r14
    inc r12
3:  dec r15
    jnz 1b
    ret

routine remu
    call #__mspabi_divu
    mov r14, r12
    ret

; It also leaves the remainder in r14 and r15.
routine divul
    push r9
    push r10
    clr r9
    clr r10
    mov #32, r11
1:  rla r12
    rlc r13
    rlc r9
    rlc r10
    jc 2f
    cmp r15, r10
    jlo 3f
    jne 2f
    cmp r14, r9
    jlo 3f
2:  sub r14, r9
    subc r15, r10
    inc r12
3:  dec r11
    jnz 1b
    mov r9, r14
    mov r10, r15
    pop r10
    pop r9
    ret

routine remul
    call #__mspabi_divul
    mov r14, r12
    mov r15, r13
    ret

; The count is the low byte of r14.
.macro shift name, first, second
routine \name
1:  dec.b r14
    jn 2f
    clrc
    \first
    \second
    jmp 1b
2:  ret
.endm

shift slll, "rlc r12", "rlc r13"
shift srll, "rrc r13", "rrc r12"
shift sral, "rra r13", "rrc r12"
