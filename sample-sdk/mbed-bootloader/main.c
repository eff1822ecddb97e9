/* Checks the application against its header, and starts it. */
#include "report.h"

#include <stdint.h>

#define HEADER_MAGIC 0xB007AB1E
#define VECTOR_TABLE_OFFSET (*(volatile uint32_t *)0xE000ED08)

/* As target.header_format has it. */
typedef struct {
    uint32_t magic;
    uint32_t size;
    uint32_t crc;
} Header;

static uint32_t
crc32(const uint8_t *bytes, uint32_t size)
{
    uint32_t crc = UINT32_MAX;
    while (size--) {
        crc ^= *bytes++;
        for (int bit = 0; bit < 8; bit++)
            crc = crc & 1 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
    }
    return ~crc;
}

int
main(void)
{
    const Header *header = (const Header *)HEADER_ADDR;
    const uint32_t *vectors = (const uint32_t *)POST_APPLICATION_ADDR;
    if (header->magic != HEADER_MAGIC || header->size > POST_APPLICATION_SIZE ||
        header->crc != crc32((const uint8_t *)vectors, header->size)) {
        report_text("application", "missing or damaged");
        return 1;
    }
    report_text("application", "intact");
    VECTOR_TABLE_OFFSET = POST_APPLICATION_ADDR;
    __asm volatile("msr msp, %0\n"
                   "bx %1"
                   :
                   : "r"(vectors[0]), "r"(vectors[1]));
    return 1;
}
