#include "logger.h"

#include "logger_backend.h"
#include "logger_config.h"

void
logger_text(const char *label, const char *value)
{
    logger_backend_write(LOGGER_PREFIX);
    logger_backend_write(label);
    logger_backend_write(": ");
    logger_backend_write(value);
    logger_backend_write(LOGGER_CRLF ? "\r\n" : "\n");
}

void
logger_number(const char *label, uint32_t value)
{
    char digits[sizeof "4294967295"];
    char *first = &digits[sizeof digits - 1];
    *first = '\0';
    do {
        *--first = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    logger_text(label, first);
}
