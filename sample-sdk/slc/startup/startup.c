#include "startup.h"

#include "semihosting.h"

void
startup_run(int (*program)(void))
{
    startup_calls();
    semihosting_exit(program() == 0);
}

void
startup_fault(void)
{
    semihosting_exit(false);
}
