#ifndef CONSOLE_H
#define CONSOLE_H

void console_start(void);
void console_write(const char *text);

#endif
