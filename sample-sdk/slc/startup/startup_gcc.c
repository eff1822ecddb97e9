#include "startup.h"

/* The linker script defines these. */
extern const uint32_t data_image[];
extern uint32_t data_start[], data_end[], bss_start[], bss_end[], stack_top[];

void
reset_handler(void)
{
    const uint32_t *initial = data_image;
    for (uint32_t *word = data_start; word != data_end; word++)
        *word = *initial++;
    for (uint32_t *word = bss_start; word != bss_end; word++)
        *word = 0;
    startup_run(main);
}

__attribute__((section(".vectors"), used)) static const vector_table vectors = {
    stack_top, reset_handler, startup_fault, startup_fault};
