/* Times edlib for the peer benchmark. It is a process of its own so that the Rust side needs no unsafe.
 *
 * Usage: edlib distance|path
 * Input: the number of pairs, then for each a line "A_LENGTH B_LENGTH" and the bytes of both.
 * After that, each line "REPEATS" is answered by a line "SECONDS DISTANCE...".
 */
#include <edlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct pair {
    char *bytes;
    int a, b, distance;
};

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
    int count, repeats;
    if (argc != 2 || scanf("%d", &count) != 1) return 1;
    EdlibAlignTask task = strcmp(argv[1], "path") ? EDLIB_TASK_DISTANCE : EDLIB_TASK_PATH;
    EdlibAlignConfig config = edlibNewAlignConfig(-1, EDLIB_MODE_NW, task, NULL, 0);
    struct pair *pairs = calloc(count, sizeof *pairs);
    for (struct pair *p = pairs; p < pairs + count; p++) {
        if (scanf("%d %d", &p->a, &p->b) != 2 || getchar() != '\n') return 1;
        size_t size = p->a + p->b;
        p->bytes = malloc(size + 1);
        if (fread(p->bytes, 1, size, stdin) != size) return 1;
    }
    while (scanf("%d", &repeats) == 1) {
        double start = now();
        while (repeats--) {
            for (struct pair *p = pairs; p < pairs + count; p++) {
                EdlibAlignResult result = edlibAlign(p->bytes, p->a, p->bytes + p->a, p->b, config);
                p->distance = result.editDistance;
                edlibFreeAlignResult(result);
            }
        }
        printf("%.9f", now() - start);
        for (struct pair *p = pairs; p < pairs + count; p++) printf(" %d", p->distance);
        printf("\n");
        fflush(stdout);
    }
    return 0;
}
