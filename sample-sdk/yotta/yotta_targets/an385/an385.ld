MEMORY
{
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  RAM (rw)   : ORIGIN = 0x20000000, LENGTH = 4M
}

ENTRY(reset_handler)

SECTIONS
{
  .text : {
    KEEP(*(.vectors))
    *(.text* .rodata*)
  } > FLASH

  .ARM.exidx : { *(.ARM.exidx*) } > FLASH

  .data : ALIGN(4) {
    data_start = .;
    *(.data*)
    data_end = ALIGN(4);
  } > RAM AT > FLASH
  data_image = LOADADDR(.data);

  .bss : ALIGN(4) {
    bss_start = .;
    *(.bss* COMMON)
    bss_end = ALIGN(4);
  } > RAM

  .stack (NOLOAD) : ALIGN(8) {
    stack_bottom = .;
    . += STACK_SIZE;
    stack_top = .;
  } > RAM
}
