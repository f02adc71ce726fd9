/* Times edlib for the peer benchmark, in the protocol of runner.rs.
 *
 * Usage: edlib distance|path|infix [MAX]
 * The answer for a pair is its distance, or MAX + 1 if that is above MAX.
 */
#include "runner.h"
#include <edlib.h>

static EdlibAlignConfig config;

static int answer(const struct pair *p) {
    EdlibAlignResult result = edlibAlign(p->source, p->a, p->target, p->b, config);
    int distance = result.editDistance < 0 ? config.k + 1 : result.editDistance;
    edlibFreeAlignResult(result);
    return distance;
}

int main(int argc, char **argv) {
    if (argc < 2) return 1;
    int max = argc > 2 ? atoi(argv[2]) : -1;
    EdlibAlignTask task = strcmp(argv[1], "path") ? EDLIB_TASK_DISTANCE : EDLIB_TASK_PATH;
    EdlibAlignMode mode = strcmp(argv[1], "infix") ? EDLIB_MODE_NW : EDLIB_MODE_HW;
    config = edlibNewAlignConfig(max, mode, task, NULL, 0);
    return serve(answer);
}
