// The Node binding: the tree-sitter runtime, the grammar and the flattening of trees in one N-API addon.
// index.d.ts describes the functions.

#include <node_api.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

#include "arena.h"
#include "flatten.h"
#include "tree_sitter/api.h"

const TSLanguage *tree_sitter_trlc(void);

enum { MOST_THREADS = 8 };

typedef struct {
  char16_t *text;
  size_t length;
  Nodes nodes;
  bool failed;
} Job;

typedef struct {
  const uint8_t *kinds;
  size_t count;
} Kinds;

typedef struct {
  Job *jobs;
  uint32_t count;
  uint32_t next;
  uv_mutex_t lock;
  Kinds kinds;
} Queue;

typedef struct {
  TSTree *tree;
} Handle;

static napi_value fail(napi_env env, const char *message) {
  napi_throw_error(env, NULL, message);
  return NULL;
}

static bool read_text(napi_env env, napi_value string, Job *job) {
  if (napi_get_value_string_utf16(env, string, NULL, 0, &job->length) != napi_ok) return false;
  job->text = malloc((job->length + 1) * sizeof(char16_t));
  return job->text && napi_get_value_string_utf16(env, string, job->text, job->length + 1, NULL) == napi_ok;
}

static bool read_kinds(napi_env env, napi_value array, Kinds *kinds) {
  return napi_get_typedarray_info(env, array, NULL, &kinds->count, (void **)&kinds->kinds, NULL, NULL) == napi_ok;
}

// With an arena, the tree lasts until that is cleared, and must not be deleted.
static TSTree *parse(Job *job, const TSTree *old_tree, Kinds kinds, Arena *arena) {
  current_arena = arena;
  TSParser *parser = ts_parser_new();
  ts_parser_set_language(parser, tree_sitter_trlc());
  TSTree *tree = ts_parser_parse_string_encoding(parser, old_tree, (const char *)job->text,
                                                 (uint32_t)(job->length * sizeof(char16_t)), TSInputEncodingUTF16LE);
  ts_parser_delete(parser);
  current_arena = NULL;
  job->failed = tree == NULL || ts_node_has_error(ts_tree_root_node(tree));
  if (!job->failed) job->nodes = flatten(tree, kinds.kinds, kinds.count);
  return tree;
}

// Frees what the job holds, whether or not it ran.
static napi_value finish(napi_env env, Job *job) {
  napi_value buffer, result = NULL;
  void *data;
  size_t bytes = job->nodes.size * sizeof(uint32_t);
  if (job->failed) {
    napi_get_null(env, &result);
  } else if (napi_create_arraybuffer(env, bytes, &data, &buffer) == napi_ok) {
    if (bytes > 0) memcpy(data, job->nodes.contents, bytes);
    napi_create_typedarray(env, napi_uint32_array, job->nodes.size, buffer, 0, &result);
  }
  array_delete(&job->nodes);
  free(job->text);
  return result;
}

static void work(void *payload) {
  Queue *queue = payload;
  Arena arena = {0};
  for (;;) {
    uv_mutex_lock(&queue->lock);
    uint32_t index = queue->next++;
    uv_mutex_unlock(&queue->lock);
    arena_clear(&arena, index >= queue->count);
    if (index >= queue->count) return;
    parse(&queue->jobs[index], NULL, queue->kinds, &arena);
  }
}

static void run(Queue *queue, uint32_t thread_count) {
  uv_thread_t threads[MOST_THREADS];
  uint32_t started = 0;
  uv_mutex_init(&queue->lock);
  while (started + 1 < thread_count && started + 1 < queue->count && started < MOST_THREADS &&
         uv_thread_create(&threads[started], work, queue) == 0) {
    started++;
  }
  work(queue);
  while (started > 0) uv_thread_join(&threads[--started]);
  uv_mutex_destroy(&queue->lock);
}

static napi_value parse_all(napi_env env, napi_callback_info info) {
  napi_value args[3], text, results;
  size_t arg_count = 3;
  Queue queue = {0};
  uint32_t thread_count;
  napi_get_cb_info(env, info, &arg_count, args, NULL, NULL);
  bool ok = napi_get_array_length(env, args[0], &queue.count) == napi_ok && read_kinds(env, args[1], &queue.kinds) &&
            napi_get_value_uint32(env, args[2], &thread_count) == napi_ok &&
            (queue.jobs = calloc(queue.count + 1, sizeof(Job))) != NULL;
  if (!ok) return fail(env, "parseAll takes texts, kinds and a number of threads");

  for (uint32_t i = 0; ok && i < queue.count; i++) {
    ok = napi_get_element(env, args[0], i, &text) == napi_ok && read_text(env, text, &queue.jobs[i]);
  }
  if (ok) run(&queue, thread_count);
  ok = napi_create_array_with_length(env, queue.count, &results) == napi_ok && ok;
  for (uint32_t i = 0; i < queue.count; i++) {
    napi_value nodes = finish(env, &queue.jobs[i]);
    ok = ok && napi_set_element(env, results, i, nodes) == napi_ok;
  }
  free(queue.jobs);
  return ok ? results : fail(env, "the parser could not take these texts");
}

static void finalize_handle(napi_env env, void *handle, void *hint) {
  ts_tree_delete(((Handle *)handle)->tree);
  free(handle);
}

static napi_value create_tree(napi_env env, napi_callback_info info) {
  napi_value result;
  Handle *handle = calloc(1, sizeof(Handle));
  if (handle && napi_create_external(env, handle, finalize_handle, NULL, &result) == napi_ok) return result;
  free(handle);
  return fail(env, "the parser is out of memory");
}

static napi_value release_tree(napi_env env, napi_callback_info info) {
  napi_value arg;
  size_t arg_count = 1;
  Handle *handle;
  napi_get_cb_info(env, info, &arg_count, &arg, NULL, NULL);
  if (napi_get_value_external(env, arg, (void **)&handle) != napi_ok) return fail(env, "releaseTree takes a tree");
  ts_tree_delete(handle->tree);
  handle->tree = NULL;
  return NULL;
}

static napi_value update_tree(napi_env env, napi_callback_info info) {
  napi_value args[4];
  size_t arg_count = 4, edit_length;
  Handle *handle;
  Kinds kinds;
  const uint32_t *e;
  Job job = {0};
  napi_get_cb_info(env, info, &arg_count, args, NULL, NULL);
  bool ok = napi_get_value_external(env, args[0], (void **)&handle) == napi_ok && read_kinds(env, args[2], &kinds) &&
            napi_get_typedarray_info(env, args[3], NULL, &edit_length, (void **)&e, NULL, NULL) == napi_ok &&
            edit_length == 9 && read_text(env, args[1], &job);
  if (!ok) {
    free(job.text);
    return fail(env, "updateTree takes a tree, a text, kinds and an edit");
  }

  TSInputEdit edit = {e[0] * 2, e[3] * 2, e[6] * 2, {e[1], e[2] * 2}, {e[4], e[5] * 2}, {e[7], e[8] * 2}};
  if (handle->tree) ts_tree_edit(handle->tree, &edit);
  TSTree *tree = parse(&job, handle->tree, kinds, NULL);
  ts_tree_delete(handle->tree);
  handle->tree = tree;
  return finish(env, &job);
}

static napi_value symbol_names(napi_env env, napi_callback_info info) {
  const TSLanguage *language = tree_sitter_trlc();
  napi_value names, name;
  napi_create_array(env, &names);
  for (TSSymbol symbol = 0; symbol < ts_language_symbol_count(language); symbol++) {
    napi_create_string_utf8(env, ts_language_symbol_name(language, symbol), NAPI_AUTO_LENGTH, &name);
    napi_set_element(env, names, symbol, name);
  }
  return names;
}

NAPI_MODULE_INIT() {
  ts_set_allocator(arena_malloc, arena_calloc, arena_realloc, arena_free);
  napi_property_descriptor functions[] = {
    {.utf8name = "symbolNames", .method = symbol_names}, {.utf8name = "parseAll", .method = parse_all},
    {.utf8name = "createTree", .method = create_tree},   {.utf8name = "updateTree", .method = update_tree},
    {.utf8name = "releaseTree", .method = release_tree},
  };
  napi_define_properties(env, exports, sizeof functions / sizeof *functions, functions);
  return exports;
}
