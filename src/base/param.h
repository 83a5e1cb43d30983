/* The description of one parameter, and its value once read. Labs and generator families each
 * list theirs in a table that ends with {0}; parsing, editing, --help and JSON come from it. */
#ifndef MONTELAB_BASE_PARAM_H
#define MONTELAB_BASE_PARAM_H

#include "base/integer.h"

enum param_kind {
    PARAM_COUNT,    /* a whole number in least..most */
    PARAM_REAL,     /* a constant formula in least..most */
    PARAM_CHOICE,   /* one of `choices` */
    PARAM_INTEGER,  /* an exact integer of any size */
    PARAM_INTEGERS, /* a list of those */
    PARAM_REALS,    /* a list of constant formulas */
    PARAM_TEXT,     /* left for its owner to read */
};

enum param_flag {
    PARAM_DISPLAY = 1 << 0,     /* changes the picture only: prepare and step must not read it */
    PARAM_HIDDEN = 1 << 1,      /* left out of the parameter bar */
    PARAM_BY_KEYS = 1 << 2,     /* keys write it, so a hidden one stays hidden even when given */
    PARAM_ABOVE_LEAST = 1 << 3, /* `least` itself is refused */
    PARAM_BELOW_MOST = 1 << 4,  /* `most` itself is refused */
    PARAM_SCALES = 1 << 5,      /* nudged along 1, 2, 5, 10, ... */
    PARAM_REQUIRED = 1 << 6,
    PARAM_SHARED = 1 << 7,  /* not the lab's own: listed last, and reported only if given */
    PARAM_OR_TEXT = 1 << 8, /* a choice that takes any other text too, with `choice` then −1 */
    PARAM_OR_FILE = 1 << 9, /* a list of reals that may be the name of a file of them */
    PARAM_OR_FORMULAS = 1 << 10, /* a list of reals that may hold formulas, each as NAN */
    PARAM_DOCUMENT = 1 << 11,    /* several lines, which the lab's `document` gives for editing */
    PARAM_FOLLOWED = 1 << 12,    /* a file, which the screen reads again whenever it is saved */
    PARAM_WRAPS = 1 << 13, /* an angle from −most to most, which a lab's key may turn past either */
};

struct param {
    const char *name;
    enum param_kind kind;
    const char *fallback; /* as a user would type it; NULL if its owner works one out */
    const char *help;
    double least, most;
    double nudge;        /* the step of ↑ and ↓ for a real */
    const char *choices; /* "polar|box-muller" */
    const char *when;    /* "dist=beta|gamma": in force only if an earlier choice is one of these,
                          * which typing it selects */
    unsigned flags;
};

struct param_value {
    bool applies;   /* its `when` holds */
    bool known;     /* it has a value, given or by default */
    bool given;     /* it came from the settings */
    bool from_file; /* a list was read from the file that `text` names */
    char *text;     /* as typed, but a choice in its proper spelling */
    char *note;     /* how that file was read, if there is anything to say */
    uint64_t count;
    double real;
    int choice;
    struct integers integers; /* one item for PARAM_INTEGER */
    double *reals;
    size_t real_count;
};

#endif
