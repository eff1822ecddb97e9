#include "logger_backend.h"
#include "logger_uart_config.h"
#include "uart_instances.h"

void
logger_backend_write(const char *text)
{
    uart_write(&LOGGER_UART, text);
}
