#ifndef STARTUP_H
#define STARTUP_H

/* Makes the call of every `startup_call` contribution. It runs just before main. */
void startup_calls(void);

#endif
