#include "startup.h"

#include "semihosting.h"

#include <stdint.h>

/* The linker script defines these. */
extern const uint32_t data_image[];
extern uint32_t data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);

void
reset_handler(void)
{
    const uint32_t *initial = data_image;
    for (uint32_t *word = data_start; word != data_end; word++)
        *word = *initial++;
    for (uint32_t *word = bss_start; word != bss_end; word++)
        *word = 0;
    startup_calls();
    semihosting_exit(main() == 0);
}

static void
fault_handler(void)
{
    semihosting_exit(false);
}

/* The sample enables no other exception, so the table can end here. */
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *initial_stack;
    void (*reset)(void);
    void (*non_maskable_interrupt)(void);
    void (*hard_fault)(void);
} vectors = {stack_top, reset_handler, fault_handler, fault_handler};
