/* Times edlib for the peer benchmark, in the protocol of runner.rs.
 *
 * Usage: edlib distance|path|infix [MAX]
 * The answer for a pair is its distance, or MAX + 1 if that is above MAX.
 */
#include <edlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct pair {
    char *source, *target;
    int a, b, distance;
};

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
    int count, repeats;
    if (argc < 2 || scanf("%d", &count) != 1) return 1;
    int max = argc > 2 ? atoi(argv[2]) : -1;
    EdlibAlignTask task = strcmp(argv[1], "path") ? EDLIB_TASK_DISTANCE : EDLIB_TASK_PATH;
    EdlibAlignMode mode = strcmp(argv[1], "infix") ? EDLIB_MODE_NW : EDLIB_MODE_HW;
    EdlibAlignConfig config = edlibNewAlignConfig(max, mode, task, NULL, 0);
    struct pair *pairs = calloc(count, sizeof *pairs);
    for (struct pair *p = pairs; p < pairs + count; p++) {
        if (scanf("%d %d", &p->a, &p->b) != 2 || getchar() != '\n') return 1;
        size_t size = p->a + (p->b < 0 ? 0 : p->b);
        p->source = malloc(size + 1);
        if (fread(p->source, 1, size, stdin) != size) return 1;
        p->target = p->b < 0 ? p[-1].target : p->source + p->a;
        if (p->b < 0) p->b = p[-1].b;
    }
    while (scanf("%d", &repeats) == 1) {
        double start = now();
        while (repeats--) {
            for (struct pair *p = pairs; p < pairs + count; p++) {
                EdlibAlignResult result = edlibAlign(p->source, p->a, p->target, p->b, config);
                p->distance = result.editDistance < 0 ? max + 1 : result.editDistance;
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
