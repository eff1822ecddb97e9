#ifndef PRODUCT_CONFIG_H
#define PRODUCT_CONFIG_H

// <<< Use Configuration Wizard in Context Menu >>>

// <h> Product

// <s.32 PRODUCT_NAME> Name
#define PRODUCT_NAME "unnamed"

// <o PRODUCT_VERSION> Version <1..65535>
// <d> 1
#define PRODUCT_VERSION 1

// </h>

// <<< end of configuration section >>>

#endif
