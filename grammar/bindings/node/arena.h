// Memory for a tree that is flattened and then dropped. Freeing such a tree node by node, and the general allocator's
// bookkeeping, would take a quarter of the time of a parse. Trees that are kept use the general allocator.

#ifndef TRLC_ARENA_H_
#define TRLC_ARENA_H_

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#ifdef _MSC_VER
#define THREAD_LOCAL __declspec(thread)
#else
#define THREAD_LOCAL _Thread_local
#endif

// Sizes are rounded up: small ones to a multiple of STEP, the others to a power of two.
enum { STEP = 8, SMALL_CLASSES = 64, CLASSES = SMALL_CLASSES + 48, CHUNK_BYTES = 1 << 20 };

// Stands before each block, and holds its class while it is in use. Nothing in a tree needs more alignment than this.
typedef union Header {
  size_t size_class;
  union Header *next_free;
} Header;

typedef struct Chunk {
  struct Chunk *next;
  size_t bytes;
} Chunk;

typedef struct {
  Chunk *used;
  Chunk *spare;
  char *next;
  size_t left;
  Header *free_blocks[CLASSES];
} Arena;

// While it is set, all that this thread's parser allocates comes from it.
static THREAD_LOCAL Arena *current_arena;

// The runtime has no way to take a failed allocation, and aborts too.
static void *or_abort(void *memory, size_t bytes) {
  if (memory == NULL && bytes > 0) abort();
  return memory;
}

static size_t class_bytes(size_t size_class) {
  return size_class <= SMALL_CLASSES ? size_class * STEP : (size_t)(SMALL_CLASSES * STEP) << (size_class - SMALL_CLASSES);
}

static void arena_grow(Arena *arena, size_t bytes) {
  Chunk *chunk = arena->spare;
  if (chunk != NULL && chunk->bytes >= bytes) {
    arena->spare = chunk->next;
  } else {
    if (bytes < CHUNK_BYTES) bytes = CHUNK_BYTES;
    chunk = or_abort(malloc(sizeof(Chunk) + bytes), bytes);
    chunk->bytes = bytes;
  }
  chunk->next = arena->used;
  arena->used = chunk;
  arena->next = (char *)(chunk + 1);
  arena->left = chunk->bytes;
}

static void *arena_malloc(size_t bytes) {
  Arena *arena = current_arena;
  if (arena == NULL) return or_abort(malloc(bytes), bytes);
  size_t size_class = bytes <= SMALL_CLASSES * STEP ? (bytes + STEP - 1) / STEP : SMALL_CLASSES;
  while (class_bytes(size_class) < bytes) size_class++;
  Header *header = arena->free_blocks[size_class];
  if (header != NULL) {
    arena->free_blocks[size_class] = header->next_free;
  } else {
    size_t whole = sizeof(Header) + class_bytes(size_class);
    if (arena->left < whole) arena_grow(arena, whole);
    header = (Header *)arena->next;
    arena->next += whole;
    arena->left -= whole;
  }
  header->size_class = size_class;
  return header + 1;
}

static void *arena_calloc(size_t count, size_t bytes) { return memset(arena_malloc(count * bytes), 0, count * bytes); }

static void arena_free(void *block) {
  Arena *arena = current_arena;
  if (arena == NULL || block == NULL) {
    free(block);
    return;
  }
  Header *header = (Header *)block - 1;
  Header **list = &arena->free_blocks[header->size_class];
  header->next_free = *list;
  *list = header;
}

static void *arena_realloc(void *block, size_t bytes) {
  if (current_arena == NULL) return or_abort(realloc(block, bytes), bytes);
  if (block == NULL) return arena_malloc(bytes);
  size_t before = class_bytes(((Header *)block - 1)->size_class);
  if (bytes <= before) return block;
  void *larger = memcpy(arena_malloc(bytes), block, before);
  arena_free(block);
  return larger;
}

// Drops every block. The chunks of the usual size are kept for the next tree, unless `for_good` is set.
static void arena_clear(Arena *arena, bool for_good) {
  Chunk *kept = NULL;
  Chunk *lists[] = {arena->spare, arena->used};
  for (int i = 0; i < 2; i++) {
    for (Chunk *chunk = lists[i], *next; chunk != NULL; chunk = next) {
      next = chunk->next;
      if (for_good || chunk->bytes > CHUNK_BYTES) {
        free(chunk);
      } else {
        chunk->next = kept;
        kept = chunk;
      }
    }
  }
  *arena = (Arena){.spare = kept};
}

#endif
