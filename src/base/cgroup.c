#include "base/cgroup.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

/* Reads the limit that the group in this folder sets, or NaN if it sets none. */
typedef double limit_reader(const char *folder);

static FILE *open_in(const char *folder, const char *name)
{
    char path[PATH_SIZE];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_SIZE ? fopen(path, "r") : NULL;
}

/* The number at this place (from 0) in the file's first line. It is NaN, which fmin ignores, if the
 * file is missing or that word is no positive number; "max" and -1 stand for no limit. */
static double read_number(const char *folder, const char *name, int place)
{
    FILE *file = open_in(folder, name);
    if (file == NULL)
        return NAN;
    char line[64], *rest = line;
    long long number = 0;
    if (fgets(line, sizeof line, file) != NULL)
        for (int i = 0; i <= place; i++)
            number = strtoll(rest, &rest, 10);
    (void)fclose(file);
    return number > 0 ? (double)number : NAN;
}

static double read_memory(const char *folder)
{
    return fmin(read_number(folder, "memory.max", 0),
                read_number(folder, "memory.limit_in_bytes", 0));
}

static double read_cpus(const char *folder)
{
    return fmin(read_number(folder, "cpu.max", 0) / read_number(folder, "cpu.max", 1),
                read_number(folder, "cpu.cfs_quota_us", 0) /
                    read_number(folder, "cpu.cfs_period_us", 0));
}

/* The least limit of the group and of the groups above it. In a container, /proc may give the
 * group's path on the host while only a subtree is mounted. So leading names are dropped from the
 * path until it names a folder. */
static double least_along(const char *root, const char *mount, const char *group,
                          limit_reader *reader)
{
    double least = INFINITY;
    for (bool exists = false; !exists && group != NULL; group = strchr(group + 1, '/')) {
        char folder[PATH_SIZE];
        const int length =
            snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, mount, group);
        if (length >= PATH_SIZE)
            continue;
        exists = access(folder, F_OK) == 0;
        const char *top = folder + length - strlen(group);
        for (char *end = folder + length; end != NULL && end >= top; end = strrchr(folder, '/')) {
            *end = '\0';
            least = fmin(least, reader(folder));
        }
    }
    return least;
}

static bool lists(char *controllers, const char *wanted)
{
    char *rest;
    const char *name = strtok_r(controllers, ",", &rest);
    while (name != NULL && strcmp(name, wanted) != 0)
        name = strtok_r(NULL, ",", &rest);
    return name != NULL;
}

/* A line of /proc/self/cgroup is "number:controllers:/path", with no controllers in version 2. */
static double least_limit(const char *root, const char *controller, limit_reader *reader)
{
    double least = least_along(root, "", "/", reader);
    FILE *file = open_in(root, "proc/self/cgroup");
    if (file == NULL)
        return least;
    for (char line[PATH_SIZE]; fgets(line, sizeof line, file) != NULL;) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers != NULL ? strstr(++controllers, ":/") : NULL;
        if (group == NULL)
            continue;
        *group++ = '\0';
        const bool is_unified = controllers[0] == '\0';
        if (is_unified || lists(controllers, controller))
            least = fmin(least, least_along(root, is_unified ? "" : controller, group, reader));
    }
    (void)fclose(file);
    return least;
}

double cgroup_memory_bytes(const char *root)
{
    return least_limit(root, "memory", read_memory);
}

double cgroup_cpus(const char *root)
{
    return least_limit(root, "cpu", read_cpus);
}
