/* This goes through the C preprocessor, which knows the settings and the flash map. */
#include <syscfg/syscfg.h>
#include <sysflash/sysflash.h>

MEMORY
{
  FLASH (rx) : ORIGIN = FLASH_AREA_IMAGE_0_OFFSET, LENGTH = FLASH_AREA_IMAGE_0_SIZE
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
    . += MYNEWT_VAL(BSP_STACK_SIZE);
    stack_top = .;
  } > RAM
}
