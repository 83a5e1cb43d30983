/* The order of the dates in a file of prices, which is often saved with the newest first. */
#ifndef MONTELAB_LABS_PROCESSES_PATH_PATH_DATES_H
#define MONTELAB_LABS_PROCESSES_PATH_PATH_DATES_H

#include <stdbool.h>

/* Of FILE or FILE:COLUMN. A date is written as 2024-01-30, 30.01.2024 or 1/30/2024. False if there
 * are none, or if the file cannot be read again. */
bool path_dates_descend(const char *typed);

#endif
