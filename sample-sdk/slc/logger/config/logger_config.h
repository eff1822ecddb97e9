#ifndef LOGGER_CONFIG_H
#define LOGGER_CONFIG_H

// <<< Use Configuration Wizard in Context Menu >>>

// <s.16 LOGGER_PREFIX> Text at the start of each line
#define LOGGER_PREFIX "[log] "

// <q LOGGER_CRLF> End lines with CR LF
// <i> Some serial terminals need it.
// <d> 0
#define LOGGER_CRLF 0

// <<< end of configuration section >>>

#endif
