/* The input stands behind a valid checksum, in an index of components. */
#include "base/cache.h"

#include "base/os.h"
#include "document/yaml_file.h"
#include "fuzz.h"
#include "slc/catalog.h"

#define SDK FUZZ_FOLDER "/sdk"
#define MANIFEST SDK "/sdk.slcs"
#define COMPONENT SDK "/part.slcc"

static void
check_round_trip(Arena *arena, const char *folder, Bytes input)
{
    Bytes loaded;
    cache_store(arena, folder, "key", input);
    REQUIRE(cache_load(arena, folder, "key", &loaded) && bytes_equal(loaded, input));
}

/* A record is used only if it has its file's stamp, which no fuzzer would guess. */
static Bytes
index_holding(Arena *arena, Bytes input)
{
    const FileStamp stamp = os_stamp(COMPONENT);
    const Bytes entry = take_part(arena, &input);
    Buffer record = {.arena = arena};
    pack_block(&record, &stamp, sizeof stamp);
    buffer_add_slice(&record, entry.data, entry.size);
    Buffer index = {.arena = arena};
    pack_text(&index, COMPONENT);
    pack_block(&index, record.data, record.size);
    buffer_add_slice(&index, input.data, input.size);
    return buffer_bytes(&index);
}

static void
check_index(Arena *arena, const char *folder, Bytes input)
{
    cache_store(arena, folder, "components of " MANIFEST, index_holding(arena, input));
    Context context = {.arena = arena};
    const Source *manifest = source_new(arena, MANIFEST, bytes_of("component_path: [path: .]"));
    Package package = {
        .root = SDK, .manifest = yaml_parse(&context, manifest), .cache_folder = folder};
    PackageList packages = {0};
    PUSH(arena, &packages, &package);
    const Catalog *catalog = catalog_load(&context, packages);
    REQUIRE(catalog->all.count == 1);
    const StringList features = catalog_features(arena, catalog);
    for (size_t i = 0; i < features.count; i++) {
        const ProviderList providers = catalog_providers(catalog, features.items[i]);
        for (size_t j = 0; j < providers.count; j++)
            (void)provider_condition_text(arena, &providers.items[j]);
    }
    catalog_warn_of_broken(&context, catalog);
}

void
fuzz_cache(Arena *arena, Bytes input)
{
    const char *folder = NULL;
    REQUIRE(!os_make_temporary_folder(arena, &folder));
    check_round_trip(arena, folder, input);
    check_index(arena, folder, input);
    os_remove_tree(arena, folder);
}
