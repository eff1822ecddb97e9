#include "semihosting.h"

#include <stdint.h>

enum {
    SYS_WRITE0 = 0x04,
    SYS_EXIT = 0x18,
    STOPPED_BY_ERROR = 0x20023,
    STOPPED_BY_EXIT = 0x20026
};

static void
request(uint32_t operation, uintptr_t argument)
{
    __asm volatile("mov r0, %0\n"
                   "mov r1, %1\n"
                   "bkpt 0xAB"
                   :
                   : "r"(operation), "r"(argument)
                   : "r0", "r1", "memory");
}

void
semihosting_write(const char *text)
{
    request(SYS_WRITE0, (uintptr_t)text);
}

void
semihosting_exit(bool success)
{
    for (;;)
        request(SYS_EXIT, success ? STOPPED_BY_EXIT : STOPPED_BY_ERROR);
}
