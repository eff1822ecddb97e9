/* The input is the old source, the user's text and the new source, with form feeds between. */
#include "output/merge.h"

#include "document/config_header.h"
#include "document/encoding.h"
#include "fuzz.h"

static bool
is_balanced(Arena *arena, Bytes raw)
{
    return header_is_balanced(encoding_decode(arena, raw, encoding_detect(raw)));
}

/* The next run starts from the results of this one, and must find nothing to change. */
static void
check_settled(Arena *arena, MergeInput input, const Merged *merged)
{
    input.base = merged->next_base;
    input.mine = merged->text;
    /* A run merges only where the source has changed. */
    if (bytes_equal(input.base, input.new_text))
        return;
    const Merged again = merge_file(arena, &input);
    REQUIRE(bytes_equal(again.text, merged->text) && again.conflicts.count);
}

static void
check_merge(Arena *arena, const MergeInput *input)
{
    const Merged merged = merge_file(arena, input);
    REQUIRE(!input->new_wins || !merged.conflicts.count);
    REQUIRE(merged.conflicts.count || bytes_equal(merged.next_base, input->new_text));
    if (input->is_header && is_balanced(arena, input->mine) && is_balanced(arena, input->new_text))
        REQUIRE(is_balanced(arena, merged.text));
    check_settled(arena, *input, &merged);
}

void
fuzz_merge(Arena *arena, Bytes input)
{
    MergeInput versions = {.is_header = input.size % 4 != 0, .new_wins = input.size % 5 == 0};
    if (input.size % 3 == 0)
        PUSH(arena, &versions.chosen, "A");
    versions.base = take_part(arena, &input);
    versions.mine = take_part(arena, &input);
    versions.new_text = input;
    check_merge(arena, &versions);
}
