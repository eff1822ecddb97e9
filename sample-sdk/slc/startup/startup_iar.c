#include "startup.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): IAR's linker and library fix these names. */
extern uint32_t CSTACK$$Limit[];
void __iar_data_init3(void);

void
__iar_program_start(void)
{
    __iar_data_init3();
    startup_run(main);
}

#pragma location = ".intvec"
const vector_table __vector_table = {CSTACK$$Limit, __iar_program_start, startup_fault,
                                     startup_fault};
/* NOLINTEND(bugprone-reserved-identifier) */
