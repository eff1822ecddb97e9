#include "startup.h"

/* Arm's library prepares the memory in __main and then calls main, which the linker lets us wrap.
 */
extern uint32_t stack_top[] __asm__("Image$$ARM_LIB_STACK$$ZI$$Limit");
void library_start(void) __asm__("__main");
int real_main(void) __asm__("$Super$$main");
int wrapped_main(void) __asm__("$Sub$$main");

int
wrapped_main(void)
{
    startup_run(real_main);
    return 0;
}

__attribute__((section(".vectors"), used))
const vector_table vectors = {stack_top, library_start, startup_fault, startup_fault};
