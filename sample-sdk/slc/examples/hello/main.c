#include "logger.h"
#include "product_config.h"
#include "uart_instances.h"

int
main(void)
{
    logger_text("product", PRODUCT_NAME);
    logger_number("version", PRODUCT_VERSION);
    logger_number("console port", uart_console.port);
    logger_number("console baud rate", uart_console.baud_rate);
    return 0;
}
