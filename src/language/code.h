/* A program, compiled for a runner with two banks of registers: numbers and lists. A name has one
 * register for good, and so has each constant and each intermediate value. */
#ifndef MONTELAB_LANGUAGE_CODE_H
#define MONTELAB_LANGUAGE_CODE_H

#include "language/builtin.h"
#include "language/program.h"
#include <stdint.h>

/* n[…] is a number and l[…] a list. */
enum opcode {
    DO_ADD, /* n[out] = n[a] + n[b], and so on */
    DO_SUBTRACT,
    DO_MULTIPLY,
    DO_DIVIDE,
    DO_LESS,
    DO_AT_MOST,
    DO_EQUAL,
    DO_OPERATE,     /* n[out] = the operation c on n[a] and n[b] */
    DO_MOVE,        /* n[out] = n[a] */
    DO_JUMP,        /* to c */
    DO_JUMP_IF,     /* to c if n[a] */
    DO_JUMP_UNLESS, /* to c unless n[a] */
    DO_NEXT,        /* adds 1 to n[out], and jumps to c if that is at most n[a] */
    DO_ITEM,        /* n[out] = l[a][n[b]] */
    DO_STORE,       /* l[out][n[b]] = n[a] */
    DO_APPEND,      /* n[a] to l[out] */
    DO_CLEAR,       /* l[out] */
    DO_EXTEND,      /* l[out] by l[a] */
    DO_TAKE,        /* l[out] = l[a], which is left with anything */
    DO_MAP,         /* l[out] = the operation c on a and b, item by item */
    DO_BUILTIN,     /* out = the builtin on a and b; l[c] is room to work in */
    DO_LAW, /* the node's pdf, cdf or quantile, in place on out; its parameters are n[a], n[b], n[c]
             */
    DO_CHECK_SET,   /* fails if n[a] has had no value */
    DO_CHECK_COUNT, /* fails unless a list can have n[a] items */
    DO_GIVEN,       /* discards the trial unless n[a] */
    DO_SHOW,        /* halts, for a trace to see the value a; b is 1 if that was just drawn */
    DO_END,

    /* Each of these takes one uniform. */
    DO_DIE,      /* n[out] = die(n[a]) */
    DO_COIN,     /* n[out] = coin(n[a]) */
    DO_WEIGHTED, /* n[out] = an item of l[a], with the weights l[b] */
    DO_DRAW,     /* n[out] = a value of the node's law, whose parameters are n[a], n[b], n[c] */

    /* A shortcut for exact working, which a trial passes over: n[out] = the number of different
     * faces among n[a] dice with n[b] faces, and a jump to c. */
    DO_OCCUPANCY,
};

/* A register of either bank. Lists have their top bit set. */
typedef uint32_t slot_id;
#define SLOT_LIST 0x80000000U
#define SLOT_NONE 0U /* the number 0, which is never written */

static inline bool slot_is_list(slot_id where)
{
    return where & SLOT_LIST;
}

static inline size_t slot_index(slot_id where)
{
    return where & ~SLOT_LIST;
}

struct instruction {
    enum opcode opcode;
    slot_id out, a, b;
    uint32_t c;
    uint32_t site; /* among the laws that the runner keeps */
    const struct node *node;
    const struct builtin *builtin;
};

struct code {
    const struct program *program; /* borrowed */
    struct instruction *instruction;
    size_t count, capacity;
    struct number_slot {
        double value; /* at the start of a trial */
        bool is_constant;
    } * number;
    struct number_list *list; /* constants; empty for the rest */
    size_t numbers, number_capacity, lists, list_capacity, sites;
    slot_id variable[PROGRAM_NAMES_MAX];
    slot_id outcome[PROGRAM_OUTCOMES_MAX]; /* a number; of a list, its last item */
    slot_id path;                          /* the first outcome that is a list, or SLOT_NONE */
};

/* Parameters are compiled in as constants. With `traced`, the code halts after every draw,
 * statement and condition. `observed` may be NULL. */
struct code *code_compile(const struct program *program, const struct number_list *observed,
                          bool traced);
void code_free(struct code *code);

#endif
