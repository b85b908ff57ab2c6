/* A micro:bit with more memory, so that a stack that is too deep is measured and does not crash. */
ENTRY(start)
SECTIONS
{
  .text 0 : { LONG(0x20200000) KEEP(*(.vectors)) *(.text*) *(.rodata*) }
  .bss 0x20000000 (NOLOAD) : { *(.bss*) }
  /DISCARD/ : { *(.ARM.exidx*) }
}
