/* Where the shipped lessons/ and data/ are. */
#ifndef MONTELAB_INPUT_HOME_H
#define MONTELAB_INPUT_HOME_H

/* The path of a shipped file or folder, such as "data/generators.tsv", for the caller to free.
 * The home is the first of: $MONTELAB_HOME; the source folder, for a program still in its build
 * folder; ../share/montelab beside the program; the folder given to configure. */
char *home_path(const char *name) __attribute__((returns_nonnull));

#endif
