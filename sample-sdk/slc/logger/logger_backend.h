#ifndef LOGGER_BACKEND_H
#define LOGGER_BACKEND_H

/* Defined by the component that provides the feature `logger_backend`. */
void logger_backend_write(const char *text);

#endif
