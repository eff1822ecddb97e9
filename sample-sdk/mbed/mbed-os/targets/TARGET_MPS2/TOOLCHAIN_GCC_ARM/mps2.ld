/* This goes through the C preprocessor, which knows the configuration. */
#ifndef MBED_BOOT_STACK_SIZE
#error "target.boot-stack-size has no value"
#endif

/* These differ for a bootloader, and for an application behind one. */
#ifndef MBED_APP_START
#define MBED_APP_START 0x00000000
#define MBED_APP_SIZE 4M
#endif

MEMORY
{
  FLASH (rx) : ORIGIN = MBED_APP_START, LENGTH = MBED_APP_SIZE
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
    . += MBED_BOOT_STACK_SIZE;
    stack_top = .;
  } > RAM
}
