#include "base/map.h"

#include "support.h"

static void
a_key_without_a_value_is_still_present(void **state)
{
    Map set = {0};
    assert_false(map_has(&set, ""));
    assert_true(map_add(*state, &set, ""));
    assert_false(map_add(*state, &set, ""));
    assert_true(map_has(&set, ""));
    assert_null(map_get(&set, ""));
}

static void
keys_keep_their_first_place_and_their_last_value(void **state)
{
    Arena *arena = *state;
    Random random = {5};
    Map map = {0};
    StringList order = {0};
    char *latest[700] = {0};
    for (int round = 0; round < 3000; round++) {
        const size_t number = random_below(&random, COUNT_OF(latest));
        char *key = str_format(arena, "key%zu", number);
        assert_ptr_equal(map_get(&map, key), latest[number]);
        if (!latest[number])
            PUSH(arena, &order, key);
        latest[number] = key;
        map_put(arena, &map, key, key);
    }
    const StringList keys = map_keys(arena, &map);
    assert_string_equal(strings_join(arena, &keys, " "), strings_join(arena, &order, " "));
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_key_without_a_value_is_still_present),
        ARENA_TEST(keys_keep_their_first_place_and_their_last_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
