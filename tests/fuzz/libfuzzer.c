/* What libFuzzer calls. The build names the TARGET. */
#include "fuzz.h"

#ifndef TARGET
#define TARGET fuzz_jinja /* for clang-tidy */
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Kept, because AddressSanitizer takes longer to make one than most inputs take. */
    static Arena *arena;
    arena = arena ? arena : arena_create();
    TARGET(arena, (Bytes){str_slice(arena, (const char *)data, size), size});
    arena_reset(arena);
    return 0;
}
