/* The type of the generated flash map's entries. */
#ifndef FLASH_MAP_H
#define FLASH_MAP_H

#include <stdint.h>

struct flash_area {
    uint8_t fa_id;
    uint8_t fa_device_id;
    uint32_t fa_off;
    uint32_t fa_size;
};

#endif
