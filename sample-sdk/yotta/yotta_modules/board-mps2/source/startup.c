#include "board/board.h"

enum {
    SEMIHOSTING_EXIT = 0x18,
    STOPPED_BY_ERROR = 0x20023,
    STOPPED_BY_EXIT = 0x20026
};

/* The linker script defines these. */
extern const uint32_t data_image[];
extern uint32_t data_start[], data_end[], bss_start[], bss_end[], stack_bottom[], stack_top[];

int main(void);
void reset_handler(void);

static void
stop_emulator(uint32_t reason)
{
    for (;;)
        __asm volatile("mov r0, %0\n"
                       "mov r1, %1\n"
                       "bkpt 0xAB"
                       :
                       : "r"(SEMIHOSTING_EXIT), "r"(reason)
                       : "r0", "r1", "memory");
}

static void
fault_handler(void)
{
    stop_emulator(STOPPED_BY_ERROR);
}

uint32_t
board_stack_size(void)
{
    return (uintptr_t)stack_top - (uintptr_t)stack_bottom;
}

void
reset_handler(void)
{
    const uint32_t *initial = data_image;
    for (uint32_t *word = data_start; word != data_end; word++)
        *word = *initial++;
    for (uint32_t *word = bss_start; word != bss_end; word++)
        *word = 0;
    board_start_console();
    stop_emulator(main() == 0 ? STOPPED_BY_EXIT : STOPPED_BY_ERROR);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset_handler, fault_handler, fault_handler}};
