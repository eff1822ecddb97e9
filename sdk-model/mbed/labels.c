/* Keys of the user's target_overrides that were meant for this target, and miss it. */
#include "base/suggest.h"
#include "mbed/model.h"

#include <string.h>

static void
add_texts(Arena *arena, StringList *labels, ValueList items)
{
    for (size_t i = 0; i < items.count; i++)
        if (items.items[i]->text)
            PUSH(arena, labels, items.items[i]->text);
}

/* This target's come first, and so win a tie between suggestions. */
static StringList
labels_of_all_targets(const Mbed *mbed)
{
    Arena *arena = mbed->arena;
    StringList labels = {0};
    strings_extend(arena, &labels, &mbed->matching_labels);
    mbed_add_labels_of_cores(arena, &labels);
    for (size_t i = 0; i < mbed->targets.entries.count; i++) {
        const Member *target = mbed->targets.entries.items[i].value;
        PUSH(arena, &labels, target->key->text);
        add_texts(arena, &labels, value_get_list(target->value, "extra_labels"));
        add_texts(arena, &labels, value_get_list(target->value, "extra_labels_add"));
    }
    return labels;
}

/* A block for a board that this SDK lacks is no slip, unless its name is nearest to one of ours. */
static const char *
label_meant_by(const Mbed *mbed, const char *key, const StringList *known)
{
    if (strings_contain(known, key))
        return NULL;
    const StringList words = str_words(mbed->arena, str_replace(mbed->arena, key, ",", " "));
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        word += str_starts_with(word, "TARGET_") ? strlen("TARGET_") : 0;
        const char *label = strings_contain(known, word) ? word : suggest_nearest(word, known);
        if (strings_contain(&mbed->matching_labels, label ? label : ""))
            return label;
    }
    return NULL;
}

void
mbed_warn_of_missed_blocks(const Mbed *mbed, const MbedUnit *unit)
{
    const MemberList blocks = value_members(value_get(unit->data, "target_overrides"));
    StringList known = {0};
    for (size_t i = 0; i < blocks.count; i++) {
        const Value *key = blocks.items[i].key;
        if (mbed_is_sdk_file(mbed, key->location) || str_equal(key->text, "*") ||
            strings_contain(unit->component ? &mbed->library_labels : &mbed->matching_labels,
                            key->text))
            continue;
        known = known.count ? known : labels_of_all_targets(mbed);
        const bool comes_too_late = strings_contain(&mbed->target_labels, key->text);
        const char *meant = label_meant_by(mbed, key->text, &known);
        if (!comes_too_late && !meant)
            continue;
        Diagnostic *warning =
            report_warning(mbed->context, key->location, "the block '%s' does not apply to %s",
                           key->text, mbed->target_name);
        if (comes_too_late)
            add_note(mbed->context, warning, NOWHERE,
                     "a label that the application or the profile adds chooses folders, but no "
                     "block; move these values under \"%s\"",
                     mbed->target_name);
        else
            add_note(mbed->context, warning, NOWHERE, "a key is one label: did you mean '%s'?",
                     meant);
    }
}
