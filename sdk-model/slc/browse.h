/* An SDK apart from any one build. */
#ifndef SDKGEN_SLC_BROWSE_H
#define SDKGEN_SLC_BROWSE_H

#include "slc/selection.h"

typedef struct {
    Offer offer;       /* located at its project file */
    StringList boards; /* those that it fits; none if the SDK does not say */
    StringList parts;  /* the same, as regular expressions */
} Example;

typedef VECTOR(Example) ExampleList;

/* examples.c. From the packages' catalogues, or else every project in them. */
ExampleList examples_find(Context *context, const PackageList *packages);
bool example_fits(Arena *arena, const Example *example, const char *board, bool is_board);

typedef enum {
    BOARD_KIND_NONE,
    BOARD_KIND_BOARD,
    BOARD_KIND_PART
} BoardKind;

/* list.c. These two correct the id's letter case. The second reports one that is neither. */
BoardKind catalog_board_kind(Arena *arena, const Catalog *catalog, const char **id);
BoardKind catalog_check_board(Context *context, const Catalog *catalog, const char **id);

const char *slc_find_sdk(Arena *arena, const char *path);
SdkIdentity slc_identify_sdk(Arena *arena, const char *folder, const char *target);
OfferList catalog_boards(Arena *arena, const Catalog *catalog);
OfferList slc_list_offers(Context *context, const Request *request, ListKind kind);
Sheet slc_describe(Context *context, const Request *request, const Plan *plan, const Offer *offer);

/* describe.c. A board's chip is the one part that meets a requirement of it. */
void boards_name_chips(Arena *arena, const Catalog *catalog, OfferList *boards,
                       const OfferList *parts);

/* The instances of a component whose config files the selected components override. */
StringList selection_board_instances(Arena *arena, const Selection *selection, const char *id);

/* scaffold.c and lint.c */
bool slc_scaffold(Context *context, Request *request, const char *example, Plan *files);
void slc_lint(Context *context, const Request *request, StringList *templates);

#endif
