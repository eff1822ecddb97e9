#ifndef BANNER_H
#define BANNER_H

void banner_show(void);

#endif
