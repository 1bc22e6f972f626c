/* The machine's loop, compiled. It makes exactly the moves of engine.py, which is the reference.
 *
 * The library knows nothing of Python: compiled.py hands it arrays, and calls it for a batch of
 * cycles at a time. This file includes itself once for each width of the gaps, since narrow ones
 * are faster. Nodes are the rows, then the columns, then Q and P.
 */
#ifndef GAP

#include <stdint.h>
#include <string.h>

#if defined(_WIN32)
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif
#if defined(_MSC_VER)
#define INLINE static __forceinline
#else
#define INLINE static inline __attribute__((always_inline))
#endif
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32)
#define HAS_AVX2_COPY
#endif

/* compiled.py has the same numbers. */
enum { INTERFACE = 1 };
enum { PAUSED, AT_REST, FALLS, OUT_OF_CYCLES, TOO_DEEP };
enum { NONE = -1, CHUNK = 16, FIRST_BLOCK_CELLS = 3000 };

typedef struct {
    int32_t m, n, q, p, width;
    int32_t stride;  /* n, rounded up to whole chunks */
    int32_t matches; /* the inner nodes of Version B's tournament */
    int32_t one_by_one, version_b, piece, head_count, changed_son, has_tournament;
    int64_t cycles, carried, most_cycles, checkpoint_cycles;
    double scan_start;
    int32_t *parent, *first_child, *next, *previous, *heads, *path, *list, *tied;
    int64_t *force, *path_force;
    uint8_t *is_slack, *is_stale;
    void **vector;
    /* These hold gaps. `moving` is -1 or 0, to serve as a mask. */
    void *sunk, *moving, *gaps, *scratch, *absent, *table, *store, *winners;
} Machine;

typedef struct {
    int64_t gap;
    int32_t row, column;
} Contact;

/* Returns the bytes needed. With a base, also gives each array its place. */
static int64_t lay_out(Machine *x, char *base) {
    int64_t nodes = x->p + 1 + CHUNK, line = (int64_t)x->stride * x->width, used = sizeof *x;
#define PLACE(array, bytes) \
    used = (used + 63) / 64 * 64; \
    if (base) x->array = (void *)(base + used); \
    used += (bytes)
    PLACE(parent, nodes * 4);
    PLACE(first_child, nodes * 4);
    PLACE(next, nodes * 4);
    PLACE(previous, nodes * 4);
    PLACE(heads, nodes * 4);
    PLACE(path, nodes * 4);
    PLACE(list, nodes * 8);
    PLACE(tied, nodes * 4);
    PLACE(force, nodes * 8);
    PLACE(path_force, nodes * 8);
    PLACE(is_slack, nodes);
    PLACE(is_stale, nodes);
    PLACE(vector, nodes * (int64_t)sizeof(void *));
    PLACE(sunk, nodes * x->width);
    PLACE(moving, nodes * x->width);
    PLACE(gaps, line);
    PLACE(scratch, line);
    PLACE(absent, line);
    PLACE(table, line * x->m);
    PLACE(store, x->version_b ? line * x->m : 0);
    PLACE(winners, x->version_b && !x->one_by_one ? line * x->matches : 0);
    return used;
}

static Machine sized(int32_t m, int32_t n, int32_t width, int32_t one_by_one, int32_t version_b) {
    Machine x;
    memset(&x, 0, sizeof x);
    x.m = m, x.n = n, x.q = m + n, x.p = m + n + 1, x.width = width;
    x.one_by_one = one_by_one, x.version_b = version_b;
    x.stride = (n + CHUNK - 1) / CHUNK * CHUNK;
    x.matches = m / 3 + 1;
    return x;
}

INLINE void hang(Machine *x, int32_t rod, int32_t parent) {
    int32_t first = x->first_child[parent];
    x->parent[rod] = parent, x->next[rod] = first, x->previous[rod] = NONE;
    if (first != NONE) x->previous[first] = rod;
    x->first_child[parent] = rod;
}

INLINE void rehang(Machine *x, int32_t rod, int32_t parent) {
    int32_t before = x->previous[rod], after = x->next[rod];
    *(before == NONE ? &x->first_child[x->parent[rod]] : &x->next[before]) = after;
    if (after != NONE) x->previous[after] = before;
    hang(x, rod, parent);
}

/* Writes the main path and its forces. Returns its number of links, and the new link's place. */
INLINE int32_t touch(Machine *x, Contact contact, int32_t *place) {
    int32_t k = 0, rod;
    for (rod = contact.row; rod < x->q; rod = x->parent[rod]) k++;
    *place = k;
    for (rod = contact.row; k; rod = x->parent[rod], k--)
        x->path[k] = rod, x->path_force[k - 1] = x->force[rod];
    k = *place;
    x->path_force[k++] = 0;
    for (rod = x->m + contact.column; rod < x->q; rod = x->parent[rod], k++)
        x->path[k] = rod, x->path_force[k] = x->force[rod];
    return k;
}

/* Shifts the load, and returns the place of the emptied link that is nearest Q. */
INLINE int32_t readjust(Machine *x, int32_t links) {
    int32_t weakest = 0;
    for (int32_t k = 2; k < links; k += 2)
        if (x->path_force[k] < x->path_force[weakest]) weakest = k;
    int64_t load = x->path_force[weakest];
    for (int32_t k = 0; k < links; k++) x->path_force[k] += k % 2 ? load : -load;
    x->carried += load;
    return weakest;
}

/* Returns the top of the branch that changes trees. */
INLINE int32_t break_link(Machine *x, int32_t links, int32_t place, int32_t weakest) {
    const int32_t *path = x->path;
    for (int32_t k = 1; k < links; k++) x->force[path[k]] = x->path_force[k - (k <= weakest)];
    for (int32_t k = 1; k < links; k += 2) x->is_stale[path[k]] = 1;
    if (!x->path_force[links - 1]) x->is_slack[path[links - 1] - x->m] = 1;
    x->changed_son = path[1];
    for (int32_t k = place + 1; k <= weakest; k++) rehang(x, path[k], path[k - 1]);
    for (int32_t k = place; k > weakest; k--) rehang(x, path[k], path[k + 1]);
    return path[place + (weakest > place)];
}

/* With the rows one by one, `heads` are the lowered rows that still lie on Q. */
INLINE void keep_heads(Machine *x, int with_children_only) {
    int32_t kept = 0;
    for (int32_t k = 0; k < x->head_count; k++) {
        int32_t row = x->heads[k];
        if (x->parent[row] == x->q && !(with_children_only && x->first_child[row] == NONE))
            x->heads[kept++] = row;
    }
    x->head_count = kept;
}

INLINE int has_two_trees(Machine *x) {
    if (x->one_by_one) keep_heads(x, 0);
    int has_head = x->one_by_one ? x->head_count > 0 : x->first_child[x->q] != NONE;
    return has_head && x->first_child[x->p] != NONE;
}

INLINE int is_weighed_down(const Machine *x) {
    for (int32_t k = 0; k < (x->one_by_one ? x->head_count : x->m); k++) {
        int32_t row = x->one_by_one ? x->heads[k] : k;
        if (x->parent[row] == x->q && x->force[row]) return 1;
    }
    return 0;
}

#define PASTE(name, bits) name##_##bits
#define OF_WIDTH(name, bits) PASTE(name, bits)
#define SIZED(name) OF_WIDTH(name, BITS)

#define GAP int16_t
#define BITS 16
#include "kernel.c"
#define GAP int32_t
#define BITS 32
#include "kernel.c"
#define GAP int64_t
#define BITS 64
#include "kernel.c"

#define BY_WIDTH(name, ...) \
    (x->width == 2 ? name##_16(__VA_ARGS__) \
     : x->width == 4 ? name##_32(__VA_ARGS__) : name##_64(__VA_ARGS__))

EXPORT int32_t henon_interface(void) { return INTERFACE; }

EXPORT int64_t henon_bytes(int32_t m, int32_t n, int32_t width, int32_t one_by_one, int32_t b) {
    Machine x = sized(m, n, width, one_by_one, b);
    return lay_out(&x, NULL);
}

/* `x` points at henon_bytes() of room. A stud's clearance is its units plus `shift`. */
EXPORT void henon_start(Machine *x, int32_t m, int32_t n, int32_t width, int32_t one_by_one,
                        int32_t version_b, const int64_t *units, const uint8_t *allowed,
                        int64_t shift, const int64_t *amounts, int64_t most_cycles,
                        int64_t checkpoint_cycles) {
    *x = sized(m, n, width, one_by_one, version_b);
    lay_out(x, (char *)x);
    memset(x->parent, 0, (size_t)((char *)x->table - (char *)x->parent));
    x->most_cycles = most_cycles, x->checkpoint_cycles = checkpoint_cycles;
    for (int32_t node = 0; node <= x->p; node++) x->first_child[node] = NONE;
    for (int32_t rod = 0; rod < x->q; rod++) {
        hang(x, rod, rod < m ? x->q : x->p);
        x->force[rod] = amounts[rod];
    }
    for (int32_t j = 0; j < n; j++) x->is_slack[j] = !amounts[m + j];
    BY_WIDTH(start, x, units, allowed, shift);
}

/* Writes four lines of m + n + 2 numbers: parents, forces, depths and who is moving. */
EXPORT void henon_pose(const Machine *x, int64_t *pose) { BY_WIDTH(write_pose, x, pose); }

/* Runs at most `batch` cycles. A move is five numbers: piece, descent, row, column and weakest.
 * `progress` gets the cycles so far, the load carried and the piece being lowered. */
EXPORT int32_t henon_run(Machine *x, int64_t batch, int64_t *moves, int64_t *poses,
                         int64_t *progress) {
    int32_t ending;
#ifdef HAS_AVX2_COPY
    if (__builtin_cpu_supports("avx2"))
        ending = BY_WIDTH(run_with_avx2, x, batch, moves, poses);
    else
#endif
        ending = BY_WIDTH(run_anywhere, x, batch, moves, poses);
    progress[0] = x->cycles, progress[1] = x->carried, progress[2] = x->piece;
    return ending;
}

#else /* What follows is compiled once for each GAP. */

/* No clearance and no depth exceeds DEEPEST. So a true gap is at most twice that, any sum with
 * BEYOND in it is more, and no sum below passes 7 DEEPEST. */
#define DEEPEST ((GAP)(OF_WIDTH(LARGEST, BITS) / 7))
#define BEYOND ((GAP)(3 * DEEPEST + 1))
#define LARGEST_16 INT16_MAX
#define LARGEST_32 INT32_MAX
#define LARGEST_64 INT64_MAX
#define LINE(array, k) ((GAP *)x->array + (int64_t)(k) * x->stride)
#define SUNK ((GAP *)x->sunk)
#define MOVING ((GAP *)x->moving)
#define LEAST(a, b) ((a) < (b) ? (a) : (b))
/* This form tells the compiler that no loop has a remainder. */
#define WHOLE(count) ((count) / CHUNK * CHUNK)

INLINE void SIZED(change_trees)(Machine *x, int32_t top) {
    const int32_t *first_child = x->first_child, *next = x->next;
    int32_t *list = x->list, count = 0;
    GAP *moving = MOVING, side = (GAP)~moving[top];
    moving[top] = side;
    list[0] = first_child[top], count += first_child[top] != NONE;
    /* Without branches, since no processor can guess the shape of a tree. */
    for (int32_t k = 0; k < count; k++) {
        int32_t rod = list[k];
        moving[rod] = side;
        list[count] = first_child[rod], count += first_child[rod] != NONE;
        list[count] = next[rod], count += next[rod] != NONE;
    }
}

INLINE void SIZED(take_up)(Machine *x, int32_t piece) {
    memset(x->moving, 0, (size_t)(x->p + 1) * sizeof(GAP));
    x->piece = piece;
    if (piece == NONE) {
        SIZED(change_trees)(x, x->q);
        return;
    }
    keep_heads(x, 1);
    x->heads[x->head_count++] = piece;
    for (int32_t k = 0; k < x->head_count; k++) SIZED(change_trees)(x, x->heads[k]);
}

static void SIZED(start)(Machine *x, const int64_t *units, const uint8_t *allowed, int64_t shift) {
    const int32_t n = x->n;
    for (int32_t j = 0; j < x->stride; j++) LINE(absent, 0)[j] = BEYOND;
    for (int32_t i = 0; i < x->m; i++, units += n, allowed += n) {
        GAP *__restrict line = x->vector[i] = LINE(table, i);
        for (int32_t j = 0; j < n; j++) line[j] = (GAP)(units[j] + shift);
        if (memchr(allowed, 0, (size_t)n))
            for (int32_t j = 0; j < n; j++) line[j] = allowed[j] ? line[j] : BEYOND;
        for (int32_t j = n; j < x->stride; j++) line[j] = BEYOND;
    }
    SIZED(take_up)(x, x->one_by_one ? 0 : NONE);
}

INLINE void SIZED(write_pose)(const Machine *x, int64_t *pose) {
    const int32_t nodes = x->p + 1;
    for (int32_t k = 0; k < nodes; k++) pose[k] = x->parent[k];
    memcpy(pose + nodes, x->force, (size_t)nodes * sizeof *pose);
    for (int32_t k = 0; k < nodes; k++) pose[2 * nodes + k] = SUNK[k];
    for (int32_t k = 0; k < nodes; k++) pose[3 * nodes + k] = MOVING[k];
}

/* Returns the greatest depth. */
INLINE GAP SIZED(descend)(GAP *__restrict sunk, const GAP *__restrict moving, GAP by, int32_t n) {
    GAP deepest = 0;
    for (int32_t k = 0; k < WHOLE(n); k++) {
        GAP depth = sunk[k] = (GAP)(sunk[k] + (moving[k] & by));
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest;
}

INLINE void SIZED(lesser)(GAP *__restrict out, const GAP *__restrict a, const GAP *__restrict b,
                          GAP shift, int32_t n) {
    for (int32_t j = 0; j < WHOLE(n); j++) out[j] = LEAST(a[j], (GAP)(b[j] + shift));
}

INLINE void SIZED(lower)(GAP *__restrict out, const GAP *__restrict b, GAP shift, int32_t n) {
    for (int32_t j = 0; j < WHOLE(n); j++) out[j] = LEAST(out[j], (GAP)(b[j] + shift));
}

/* Adds the columns' depths to a vector, in `gaps`, and returns the least for a fixed column. */
INLINE GAP SIZED(to_columns)(Machine *x, const GAP *__restrict vector) {
    const GAP *__restrict sunk = SUNK + x->m, *__restrict moving = MOVING + x->m;
    GAP *__restrict gaps = x->gaps, least = 2 * BEYOND;
    const int32_t n = x->stride;
    for (int32_t j = 0; j < WHOLE(n); j++) {
        GAP gap = gaps[j] = (GAP)(vector[j] + ((sunk[j] & ~moving[j]) | (BEYOND & moving[j])));
        least = LEAST(least, gap);
    }
    return least;
}

/* Lists the columns whose gap is `least`: those that still press on P, if there are any. */
INLINE int32_t SIZED(tied_columns)(Machine *x, GAP least) {
    const GAP *gaps = x->gaps;
    int32_t *__restrict tied = x->tied, count = 0, pressing = 0;
    for (int32_t first = 0; first < x->stride; first += 4 * CHUNK) {
        int32_t size = LEAST(4 * CHUNK, x->stride - first);
        GAP found = 0;
        for (int32_t j = 0; j < WHOLE(size); j++) found |= (GAP)-(gaps[first + j] == least);
        for (int32_t j = first; found && j < first + size; j++) {
            tied[count] = j;
            count += gaps[j] == least;
        }
    }
    for (int32_t k = 0; k < count; k++)
        if (!x->is_slack[tied[k]]) tied[pressing++] = tied[k];
    return pressing ? pressing : count;
}

/* Returns the moving row that has `rank` others before it. */
INLINE int32_t SIZED(moving_row)(const Machine *x, int32_t rank) {
    const GAP *moving = MOVING;
    int32_t row = 0;
    for (GAP within; row + 2 * CHUNK <= x->m; row += 2 * CHUNK, rank -= (int32_t)within) {
        within = 0;
        for (int32_t k = 0; k < 2 * CHUNK; k++) within = (GAP)(within - moving[row + k]);
        if (within > rank) break;
    }
    while (!moving[row] || rank--) row++;
    return row;
}

/* Version A: see version_a.py. */
INLINE Contact SIZED(scan)(Machine *x) {
    Contact best = {2 * (int64_t)DEEPEST + 1, NONE, NONE};
    int32_t count = 0, size = FIRST_BLOCK_CELLS / x->n ? FIRST_BLOCK_CELLS / x->n : 1;
    x->scan_start += 0.6180339887498949;
    x->scan_start -= x->scan_start >= 1;
    const int32_t m = x->m;
    const GAP *moving = MOVING;
    for (int32_t i = 0; i < m; i++) count -= (int32_t)moving[i];
    int32_t *rows = x->list, row = SIZED(moving_row)(x, (int32_t)(x->scan_start * count));
    for (int32_t done = 0; done < count && best.gap > 0; done += size, size *= 4) {
        GAP *reach = memcpy(x->scratch, x->absent, (size_t)x->stride * sizeof(GAP));
        for (int32_t k = done; k < LEAST(done + size, count); k++, row = row + 1 < m ? row + 1 : 0) {
            while (!moving[row]) row = row + 1 < m ? row + 1 : 0;
            rows[k] = row;
            SIZED(lower)(reach, LINE(table, row), -SUNK[row], x->stride);
        }
        GAP least = SIZED(to_columns)(x, reach);
        if (least >= best.gap) continue;
        int32_t j = x->tied[(int32_t)(x->scan_start * SIZED(tied_columns)(x, least))], k = done;
        while (LINE(table, rows[k])[j] - SUNK[rows[k]] != reach[j]) k++;
        best.gap = least, best.row = rows[k], best.column = j;
    }
    return best;
}

#define FOR_SONS(row) \
    for (int32_t column = x->first_child[row]; column != NONE; column = x->next[column]) \
        for (int32_t son = x->first_child[column]; son != NONE; son = x->next[son])

/* Rebuilds the stale vectors of a branch, from the bottom up. */
INLINE const GAP *SIZED(fresh)(Machine *x, int32_t head) {
    int32_t *list = x->list, count = x->is_stale[head];
    list[0] = head;
    for (int32_t k = 0; k < count; k++) {
        FOR_SONS(list[k]) list[count] = son, count += x->is_stale[son];
    }
    while (count--) {
        int32_t row = list[count];
        GAP *own = LINE(table, row), *store = LINE(store, row), *least = own;
        FOR_SONS(row) {
            GAP shift = (GAP)(SUNK[row] - SUNK[son]);
            if (least == own) SIZED(lesser)(store, own, x->vector[son], shift, x->stride);
            else SIZED(lower)(store, x->vector[son], shift, x->stride);
            least = store;
        }
        x->vector[row] = least, x->is_stale[row] = 0;
    }
    return x->vector[head];
}

/* Q's sons meet in a tournament of four to a match. Place k has the entrants 4k + 1 to 4k + 4. */
INLINE const GAP *SIZED(entrant)(const Machine *x, int32_t place) {
    int32_t row = place - x->matches;
    if (row < 0) return LINE(winners, place);
    return row < x->m && x->parent[row] == x->q ? x->vector[row] : x->absent;
}

INLINE void SIZED(play_match)(Machine *x, int32_t place) {
    const GAP *__restrict a = SIZED(entrant)(x, 4 * place + 1);
    const GAP *__restrict b = SIZED(entrant)(x, 4 * place + 2);
    const GAP *__restrict c = SIZED(entrant)(x, 4 * place + 3);
    const GAP *__restrict d = SIZED(entrant)(x, 4 * place + 4);
    GAP *__restrict out = LINE(winners, place);
    const int32_t n = x->stride;
    for (int32_t j = 0; j < WHOLE(n); j++) {
        GAP left = LEAST(a[j], b[j]), right = LEAST(c[j], d[j]);
        out[j] = LEAST(left, right);
    }
}

/* Returns the moving tree's least gaps, and the depth that they are measured from. */
INLINE const GAP *SIZED(of_moving_tree)(Machine *x, GAP *depth) {
    if (x->one_by_one) {
        const GAP *least = SIZED(fresh)(x, x->heads[0]);
        *depth = SUNK[x->heads[0]];
        if (x->head_count > 1) least = memcpy(x->scratch, least, (size_t)x->stride * sizeof(GAP));
        for (int32_t k = 1; k < x->head_count; k++) {
            const GAP *other = SIZED(fresh)(x, x->heads[k]);
            SIZED(lower)(x->scratch, other, (GAP)(*depth - SUNK[x->heads[k]]), x->stride);
        }
        return least;
    }
    if (x->parent[x->changed_son] == x->q) SIZED(fresh)(x, x->changed_son);
    int32_t place = x->matches + (x->has_tournament ? x->changed_son : 0);
    while (place) {
        place = x->has_tournament ? (place - 1) / 4 : place - 1;
        SIZED(play_match)(x, place);
    }
    x->has_tournament = 1;
    *depth = SUNK[x->q];
    return x->winners;
}

/* Walks down to the lowest row that is `reach` above a column, as measured from the start. */
INLINE int32_t SIZED(lowest_row)(Machine *x, int32_t j, int64_t reach) {
    int32_t *rows = x->list, count = 0, lowest = x->m;
    for (int32_t k = 0; k < x->head_count; k++) {
        int32_t head = rows[count] = x->heads[k];
        count += ((GAP *)x->vector[head])[j] - SUNK[head] == reach;
    }
    int32_t *places = x->path, waiting = !x->one_by_one;
    places[0] = 0;
    while (waiting) {
        int32_t first = 4 * places[--waiting] + 1;
        for (int32_t place = first; place < first + 4; place++) {
            if (SIZED(entrant)(x, place)[j] - SUNK[x->q] != reach) continue;
            if (place < x->matches) places[waiting++] = place;
            else rows[count++] = place - x->matches;
        }
    }
    while (count) {
        int32_t row = rows[--count];
        if (row < lowest && LINE(table, row)[j] - SUNK[row] == reach) lowest = row;
        FOR_SONS(row) if (((GAP *)x->vector[son])[j] - SUNK[son] == reach) rows[count++] = son;
    }
    return lowest;
}

/* Version B: see version_b.py. */
INLINE Contact SIZED(branch_minima)(Machine *x) {
    GAP depth;
    const GAP *vector = SIZED(of_moving_tree)(x, &depth);
    GAP least = SIZED(to_columns)(x, vector);
    Contact best = {(int64_t)least - depth, NONE, NONE};
    if (best.gap > 2 * (int64_t)DEEPEST) return best;
    for (int32_t k = 0, count = SIZED(tied_columns)(x, least); k < count; k++) {
        int32_t j = x->tied[k], row = SIZED(lowest_row)(x, j, (int64_t)vector[j] - depth);
        if (!k || row < best.row) best.row = row, best.column = j;
    }
    return best;
}

INLINE int32_t SIZED(run)(Machine *x, int64_t batch, int64_t *moves, int64_t *poses) {
    while (batch) {
        Contact contact = {0, NONE, NONE};
        if (has_two_trees(x)) {
            contact = x->version_b ? SIZED(branch_minima)(x) : SIZED(scan)(x);
            if (contact.row == NONE && is_weighed_down(x)) return FALLS;
        }
        if (contact.row == NONE) {
            if (!x->one_by_one || x->piece == x->m - 1) return AT_REST;
            SIZED(take_up)(x, x->piece + 1);
            continue;
        }
        if (x->cycles == x->most_cycles) return OUT_OF_CYCLES;
        if (contact.gap && SIZED(descend)(SUNK, MOVING, (GAP)contact.gap, x->p + CHUNK) > DEEPEST)
            return TOO_DEEP;
        int32_t place, links = touch(x, contact, &place), weakest = readjust(x, links);
        SIZED(change_trees)(x, break_link(x, links, place, weakest));
        *moves++ = x->piece, *moves++ = contact.gap;
        *moves++ = contact.row, *moves++ = contact.column, *moves++ = weakest;
        if (++x->cycles % x->checkpoint_cycles == 0) {
            SIZED(write_pose)(x, poses);
            poses += 4 * (x->p + 1);
        }
        batch--;
    }
    return PAUSED;
}

static int32_t SIZED(run_anywhere)(Machine *x, int64_t batch, int64_t *moves, int64_t *poses) {
    return SIZED(run)(x, batch, moves, poses);
}

#ifdef HAS_AVX2_COPY
__attribute__((target("avx2"))) static int32_t SIZED(run_with_avx2)(
    Machine *x, int64_t batch, int64_t *moves, int64_t *poses) {
    return SIZED(run)(x, batch, moves, poses);
}
#endif

#undef GAP
#undef BITS
#endif
