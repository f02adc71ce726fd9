/* The protocol of runner.rs, for the peers that are written in C. */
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

static int serve(int (*answer)(const struct pair *)) {
    int count, repeats;
    if (scanf("%d", &count) != 1) return 1;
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
            for (struct pair *p = pairs; p < pairs + count; p++) p->distance = answer(p);
        }
        printf("%.9f", now() - start);
        for (struct pair *p = pairs; p < pairs + count; p++) printf(" %d", p->distance);
        printf("\n");
        fflush(stdout);
    }
    return 0;
}
