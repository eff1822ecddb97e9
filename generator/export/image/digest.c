/* SHA-256 and SHA-512 (FIPS 180-4) are one method with two sizes of word, so they share the code.
 */
#include "export/image/digest.h"

#include <string.h>

enum {
    STATE_WORDS = 8,
    BLOCK_WORDS = 16,
    MOST_ROUNDS = 80
};

/* The fractions of the primes' square roots and cube roots. SHA-256 takes the upper halves. */
static const uint64_t first_state[STATE_WORDS] = {
    0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b, 0xa54ff53a5f1d36f1,
    0x510e527fade682d1, 0x9b05688c2b3e6c1f, 0x1f83d9abfb41bd6b, 0x5be0cd19137e2179};
static const uint64_t round_constants[MOST_ROUNDS] = {
    0x428a2f98d728ae22, 0x7137449123ef65cd, 0xb5c0fbcfec4d3b2f, 0xe9b5dba58189dbbc,
    0x3956c25bf348b538, 0x59f111f1b605d019, 0x923f82a4af194f9b, 0xab1c5ed5da6d8118,
    0xd807aa98a3030242, 0x12835b0145706fbe, 0x243185be4ee4b28c, 0x550c7dc3d5ffb4e2,
    0x72be5d74f27b896f, 0x80deb1fe3b1696b1, 0x9bdc06a725c71235, 0xc19bf174cf692694,
    0xe49b69c19ef14ad2, 0xefbe4786384f25e3, 0x0fc19dc68b8cd5b5, 0x240ca1cc77ac9c65,
    0x2de92c6f592b0275, 0x4a7484aa6ea6e483, 0x5cb0a9dcbd41fbd4, 0x76f988da831153b5,
    0x983e5152ee66dfab, 0xa831c66d2db43210, 0xb00327c898fb213f, 0xbf597fc7beef0ee4,
    0xc6e00bf33da88fc2, 0xd5a79147930aa725, 0x06ca6351e003826f, 0x142929670a0e6e70,
    0x27b70a8546d22ffc, 0x2e1b21385c26c926, 0x4d2c6dfc5ac42aed, 0x53380d139d95b3df,
    0x650a73548baf63de, 0x766a0abb3c77b2a8, 0x81c2c92e47edaee6, 0x92722c851482353b,
    0xa2bfe8a14cf10364, 0xa81a664bbc423001, 0xc24b8b70d0f89791, 0xc76c51a30654be30,
    0xd192e819d6ef5218, 0xd69906245565a910, 0xf40e35855771202a, 0x106aa07032bbd1b8,
    0x19a4c116b8d2d0c8, 0x1e376c085141ab53, 0x2748774cdf8eeb99, 0x34b0bcb5e19b48a8,
    0x391c0cb3c5c95a63, 0x4ed8aa4ae3418acb, 0x5b9cca4f7763e373, 0x682e6ff3d6b2b8a3,
    0x748f82ee5defb2fc, 0x78a5636f43172f60, 0x84c87814a1f0ab72, 0x8cc702081a6439ec,
    0x90befffa23631e28, 0xa4506cebde82bde9, 0xbef9a3f7b2c67915, 0xc67178f2e372532b,
    0xca273eceea26619c, 0xd186b8c721c0c207, 0xeada7dd6cde0eb1e, 0xf57d4f7fee6ed178,
    0x06f067aa72176fba, 0x0a637dc5a2c898a6, 0x113f9804bef90dae, 0x1b710b35131c471b,
    0x28db77f523047d84, 0x32caab7b40c72493, 0x3c9ebe0a15c9bebc, 0x431d67c49c100d4c,
    0x4cc5d4becb3e42b6, 0x597f299cfc657e2a, 0x5fcb6fab3ad6faec, 0x6c44198c4a475817};

typedef struct {
    unsigned bits;
    size_t rounds;
    unsigned sums[2][3];   /* three rotations */
    unsigned sigmas[2][3]; /* two rotations and a shift */
} Variant;

static const Variant sha256 = {32, 64, {{2, 13, 22}, {6, 11, 25}}, {{7, 18, 3}, {17, 19, 10}}};
static const Variant sha512 = {64, 80, {{28, 34, 39}, {14, 18, 41}}, {{1, 8, 7}, {19, 61, 6}}};

uint32_t
digest_crc32(Bytes bytes)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < bytes.size; i++) {
        crc ^= (uint8_t)bytes.data[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

/* Sums leave carries above a short word, which are dropped here, where they would matter. */
static uint64_t
mix(const Variant *variant, uint64_t word, const unsigned counts[3], bool ends_with_shift)
{
    word &= UINT64_MAX >> (64 - variant->bits);
    uint64_t mixed = 0;
    for (size_t i = 0; i < 3; i++)
        mixed ^= word >> counts[i] |
                 (i == 2 && ends_with_shift ? 0 : word << (variant->bits - counts[i]));
    return mixed;
}

static void
add_block(const Variant *variant, uint64_t state[STATE_WORDS], uint64_t words[MOST_ROUNDS])
{
    uint64_t work[STATE_WORDS];
    memcpy(work, state, sizeof work);
    for (size_t i = 0; i < variant->rounds; i++) {
        if (i >= BLOCK_WORDS)
            words[i] = words[i - 16] + mix(variant, words[i - 15], variant->sigmas[0], true) +
                       words[i - 7] + mix(variant, words[i - 2], variant->sigmas[1], true);
        const uint64_t choice = (work[4] & work[5]) ^ (~work[4] & work[6]);
        const uint64_t majority = (work[0] & work[1]) ^ (work[0] & work[2]) ^ (work[1] & work[2]);
        const uint64_t sum = work[7] + mix(variant, work[4], variant->sums[1], false) + choice +
                             (round_constants[i] >> (64 - variant->bits)) + words[i];
        memmove(work + 1, work, sizeof work - sizeof *work);
        work[4] += sum;
        work[0] = sum + mix(variant, work[1], variant->sums[0], false) + majority;
    }
    for (size_t i = 0; i < STATE_WORDS; i++)
        state[i] += work[i];
}

/* The message is followed by one set bit, zeros, and its length in bits. */
static uint8_t
padded_byte(Bytes bytes, size_t padded_size, size_t at)
{
    const size_t from_end = padded_size - 1 - at;
    if (at <= bytes.size)
        return at < bytes.size ? (uint8_t)bytes.data[at] : 0x80;
    return (uint8_t)(from_end < sizeof(uint64_t) ? (uint64_t)bytes.size * 8 >> 8 * from_end : 0);
}

void
digest_sha2(Bytes bytes, uint8_t *digest, size_t size)
{
    const Variant *variant = size == 32 ? &sha256 : &sha512;
    const size_t word_size = variant->bits / 8;
    const size_t block_size = BLOCK_WORDS * word_size;
    const size_t padded_size = ((bytes.size + 2 * word_size) / block_size + 1) * block_size;
    uint64_t state[STATE_WORDS];
    for (size_t i = 0; i < STATE_WORDS; i++)
        state[i] = first_state[i] >> (64 - variant->bits);
    for (size_t at = 0; at < padded_size; at += block_size) {
        uint64_t words[MOST_ROUNDS] = {0};
        for (size_t i = 0; i < block_size; i++)
            words[i / word_size] =
                words[i / word_size] << 8 | padded_byte(bytes, padded_size, at + i);
        add_block(variant, state, words);
    }
    for (size_t i = 0; i < size; i++)
        digest[i] = (uint8_t)(state[i / word_size] >> 8 * (word_size - 1 - i % word_size));
}
