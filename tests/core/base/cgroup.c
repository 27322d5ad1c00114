/* The limits of control groups, read from folders that imitate /proc and /sys. */
#include "../support.h"

#include <ftw.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>

#include "base/cgroup.h"

#define GROUPS "proc/self/cgroup"
#define MOUNT "sys/fs/cgroup/"
#define V1_NO_LIMIT "9223372036854771712\n"

static char root[64];

static int make_root(void **state __attribute__((unused)))
{
    (void)snprintf(root, sizeof root, "/tmp/nfsh-cgroup-XXXXXX");
    return mkdtemp(root) == NULL;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about, (void)kind, (void)place;
    return remove(path);
}

static int remove_root(void **state __attribute__((unused)))
{
    return nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void put(const char *name, const char *text)
{
    char path[256];
    (void)snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    require(file != NULL);
    (void)fputs(text, file);
    require(fclose(file) == 0);
}

TEST(version_2_takes_the_least_limit_along_the_path)
{
    put(GROUPS, "0::/slurm/job:7/step\n");
    put(MOUNT "slurm/job:7/step/memory.max", "max\n");
    put(MOUNT "slurm/job:7/step/cpu.max", "max 100000\n");
    put(MOUNT "slurm/other/memory.max", "1\n");
    put(MOUNT "step/memory.max", "1\n");
    assert_true(isinf(cgroup_memory_bytes(root)) && isinf(cgroup_cpus(root)));
    put(MOUNT "memory.max", "9000000000\n");
    assert_true(cgroup_memory_bytes(root) == 9e9);
    put(MOUNT "slurm/job:7/memory.max", "5000\n");
    put(MOUNT "slurm/memory.max", "7000\n");
    put(MOUNT "slurm/cpu.max", "250000 100000\n");
    assert_true(cgroup_memory_bytes(root) == 5000 && cgroup_cpus(root) == 2.5);
    put(MOUNT "slurm/job:7/step/memory.max", "3000\n");
    assert_true(cgroup_memory_bytes(root) == 3000);
}

TEST(version_1_follows_the_line_of_its_controller)
{
    put(GROUPS, "5:cpuset:/x\n4:hugetlb,memory:/a/b\n3:cpu,cpuacct:/c\n0::/\n");
    put(MOUNT "memory/a/b/memory.limit_in_bytes", V1_NO_LIMIT);
    put(MOUNT "memory/a/memory.limit_in_bytes", "4096\n");
    put(MOUNT "memory/c/memory.limit_in_bytes", "1\n");
    put(MOUNT "cpu/cpu.cfs_quota_us", "-1\n");
    put(MOUNT "cpu/cpu.cfs_period_us", "100000\n");
    put(MOUNT "cpu/c/cpu.cfs_quota_us", "300000\n");
    put(MOUNT "cpu/c/cpu.cfs_period_us", "100000\n");
    put(MOUNT "cpu/x/cpu.cfs_quota_us", "1\n");
    put(MOUNT "cpu/x/cpu.cfs_period_us", "100000\n");
    assert_true(cgroup_memory_bytes(root) == 4096 && cgroup_cpus(root) == 3);
}

TEST(a_container_has_only_the_end_of_the_path_mounted)
{
    put(GROUPS, "4:memory:/docker/abc\n");
    put(MOUNT "memory/memory.limit_in_bytes", "8192\n");
    put(MOUNT "memory/service/memory.limit_in_bytes", "4096\n");
    assert_true(cgroup_memory_bytes(root) == 8192);
    put(GROUPS, "4:memory:/docker/abc/service\n");
    assert_true(cgroup_memory_bytes(root) == 4096);
}

TEST(missing_and_garbled_files_set_no_limit)
{
    assert_true(isinf(cgroup_memory_bytes(root)));
    put(GROUPS, "\nnonsense\n1:memory\n2:memory:\n0::/a");
    put(MOUNT "memory.max", "");
    put(MOUNT "a/memory.max", "plenty\n");
    put(MOUNT "a/cpu.max", "100000\n");
    assert_true(isinf(cgroup_memory_bytes(root)) && isinf(cgroup_cpus(root)));
}

#define IN_OWN_ROOT(test) cmocka_unit_test_setup_teardown(test, make_root, remove_root)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_OWN_ROOT(version_2_takes_the_least_limit_along_the_path),
        IN_OWN_ROOT(version_1_follows_the_line_of_its_controller),
        IN_OWN_ROOT(a_container_has_only_the_end_of_the_path_mounted),
        IN_OWN_ROOT(missing_and_garbled_files_set_no_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
