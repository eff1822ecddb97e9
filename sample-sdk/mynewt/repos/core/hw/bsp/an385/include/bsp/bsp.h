#ifndef BSP_H
#define BSP_H

#include <stdint.h>

uint32_t bsp_stack_size(void);

#endif
