#include "logger_backend.h"
#include "semihosting.h"

void
logger_backend_write(const char *text)
{
    semihosting_write(text);
}
