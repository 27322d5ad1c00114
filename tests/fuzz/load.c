/* Any file is loaded, or refused with a message. */
#include <unistd.h>

#include "fuzz.h"
#include "table/formats/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static char path[] = "input-XXXXXX";
    static int file = -1;
    if (file < 0)
        file = mkstemp(path);
    require(ftruncate(file, 0) == 0 && pwrite(file, data, size, 0) == (ssize_t)size, path);
    loaded_table table = {0};
    status st = {0};
    require(import_file(&table, path, (import_options){1, size % 2 == 1}, &st) ||
                st.message[0] != '\0',
            "no message");
    loaded_table_clear(&table);
    return 0;
}
