/* The simulator's memory is all writable. The stack has whatever the program leaves. */
ENTRY(start)
SECTIONS
{
  .text 0x200 : { KEEP(*(.text.start)) *(.text*) *(.rodata*) }
  .bss (NOLOAD) : { *(.bss*) }
  ASSERT(. < 0xFF00, "the program does not fit 16 bits")
  .vectors 0xFFFE : { SHORT(start) }
}
