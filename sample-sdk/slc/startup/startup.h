#ifndef STARTUP_H
#define STARTUP_H

#include <stdint.h>

/* The sample enables no other exception, so the table can end here. */
typedef struct {
    uint32_t *initial_stack;
    void (*reset)(void);
    void (*non_maskable_interrupt)(void);
    void (*hard_fault)(void);
} vector_table;

int main(void);

/* Each toolchain's file prepares the memory in its own way, and then calls this. */
void startup_run(int (*program)(void));
void startup_fault(void);

/* Makes the call of every `startup_call` contribution. It runs just before main. */
void startup_calls(void);

#endif
