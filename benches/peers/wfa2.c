/* Times WFA2 for the peer benchmark, in the protocol of runner.rs. Its heuristic is off, so it is exact.
 *
 * Usage: wfa2 distance|align one-way|both-ways
 */
#include "runner.h"
#include <stdbool.h>
#include <stdint.h>
#include <wavefront/wavefront_align.h>

static wavefront_aligner_t *aligner;

static int answer(const struct pair *p) {
    if (wavefront_align(aligner, p->source, p->a, p->target, p->b) != 0) exit(1);
    bool has_path = aligner->alignment_scope == compute_alignment;
    return has_path ? cigar_score_edit(aligner->cigar) : abs(aligner->cigar->score);
}

int main(int argc, char **argv) {
    if (argc < 3) return 1;
    wavefront_aligner_attr_t settings = wavefront_aligner_attr_default;
    settings.distance_metric = edit;
    settings.heuristic.strategy = wf_heuristic_none;
    settings.alignment_scope = strcmp(argv[1], "align") ? compute_score : compute_alignment;
    settings.memory_mode = strcmp(argv[2], "both-ways") ? wavefront_memory_high : wavefront_memory_ultralow;
    aligner = wavefront_aligner_new(&settings);
    return serve(answer);
}
