// Turns a tree into one array of numbers, which is far cheaper than crossing into JavaScript for each node.
// It reads the runtime's own structures, as the cursor API is several times slower. That ties it to one version of
// the runtime, which grammar/runtime/package.json pins.

#ifndef TRLC_FLATTEN_H_
#define TRLC_FLATTEN_H_

#include "array.h"
#include "subtree.h"
#include "tree.h"

// Each node is four numbers: its kind, its start and end in UTF-16 units, and the index of the node after its last
// descendant. Nodes come in source order, each before its children.
enum { KIND, START, END, NEXT, NODE_SIZE };

typedef Array(uint32_t) Nodes;

typedef struct {
  const Subtree *child;
  const Subtree *end;
  // The offset of the parent's numbers, or NO_NODE if it is left out.
  uint32_t node;
} Frame;

static const uint32_t NO_NODE = UINT32_MAX;

// `kinds` has a kind for each symbol, or 0 to leave its nodes out and keep only their children.
static Nodes flatten(const TSTree *tree, const uint8_t *kinds, size_t kind_count) {
  Nodes nodes = array_new();
  array_reserve(&nodes, (ts_subtree_visible_descendant_count(tree->root) + 1) * NODE_SIZE);
  Array(Frame) stack = array_new();
  Frame frame = {&tree->root, &tree->root + 1, NO_NODE};
  uint32_t bytes = 0;
  for (;;) {
    if (frame.child == frame.end) {
      if (frame.node != NO_NODE) nodes.contents[frame.node + NEXT] = nodes.size / NODE_SIZE;
      if (stack.size == 0) break;
      frame = array_pop(&stack);
      continue;
    }
    Subtree subtree = *frame.child++;
    TSSymbol symbol = ts_subtree_symbol(subtree);
    uint32_t start = bytes + ts_subtree_padding(subtree).bytes;
    uint32_t end = start + ts_subtree_size(subtree).bytes;
    uint32_t node = NO_NODE;
    if (symbol < kind_count && kinds[symbol] != 0) {
      node = nodes.size;
      uint32_t numbers[NODE_SIZE] = {kinds[symbol], start / 2, end / 2, node / NODE_SIZE + 1};
      array_extend(&nodes, NODE_SIZE, numbers);
    }
    uint32_t child_count = ts_subtree_child_count(subtree);
    if (child_count == 0) {
      bytes = end;
    } else {
      array_push(&stack, frame);
      const Subtree *children = ts_subtree_children(subtree);
      frame = (Frame){children, children + child_count, node};
    }
  }
  array_delete(&stack);
  return nodes;
}

#endif
